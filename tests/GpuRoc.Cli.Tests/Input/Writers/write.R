# Saves six subjects in the present folder, as R does by default.
rows <- data.frame(y = c(0, 0, 0, 1, 1, 1), s = c(0.125, 0.5, 0.25, 0.375, 0.75, 0.875))
named <- data.frame(ID = 101:106, rows)

write.csv(rows, "r.csv")
write.csv2(rows, "r2.csv")
write.csv(rows, gzfile("r.csv.gz"))
write.csv(transform(rows, y = factor(y, labels = c("control", "case"))), "factor.csv")
write.table(rows, "r.txt")
write.table(named, "id.csv", sep = ",")
write.table(named, "unquoted.csv", sep = ",", quote = FALSE)
write.table(named, "id.tsv", sep = "\t")
write.csv(read.csv("r.csv"), "twice.csv")
write.csv(read.csv("twice.csv"), "thrice.csv")
