// Reads the PTX that ILGPU writes. Anything else is an error.
#pragma once
#include <map>
#include <sstream>
#include <utility>

#include "operations.hpp"

enum class Kind { Compute, Load, Store, Add, Barrier, Branch, Call };

// Every operand is a register: constants, parameters and the thread's numbers have their own. Register 0 holds 0.
struct Instruction {
    Kind kind = Kind::Compute;
    Operation operation = nullptr;
    std::array<int, 4> operands{};
    int guard = 0;
    bool negated = false, claimsUniform = false, isReal = false, isFree = false, isShared = false;
    int bytes = 0, offset = 0;

    // A branch's labels, or a call's function.
    std::vector<std::string> names;
    std::vector<int> targets;
    std::array<int, 2> results{};

    // Where lanes that part at a branch meet again.
    int meeting = 0;
};

struct Function {
    std::vector<Instruction> code;
    std::vector<int> parameters;

    // A result has one or two words.
    std::array<int, 2> results{};
};

inline std::vector<std::string> split(const std::string& text, const std::string& separators) {
    std::vector<std::string> words;
    for (size_t start = 0; (start = text.find_first_not_of(separators, start)) != std::string::npos;) {
        size_t end = text.find_first_of(separators, start);
        words.push_back(text.substr(start, end - start));
        start = end;
    }
    return words;
}

// Sets each branch's meeting to its immediate post-dominator (Cooper, Harvey and Kennedy 2001).
inline void findMeetings(std::vector<Instruction>& code) {
    const int exit = code.size();
    std::vector<std::vector<int>> next(exit + 1), previous(exit + 1);
    for (int at = 0; at < exit; at++) {
        next[at] = code[at].targets;
        if (code[at].kind != Kind::Branch || code[at].guard != 0) next[at].push_back(at + 1);
        for (int to : next[at]) previous[to].push_back(at);
    }

    std::vector<int> order, rank(exit + 1, -1), meeting(exit + 1, -1);
    auto visit = [&](auto& self, int at) -> void {
        rank[at] = 0;
        for (int from : previous[at]) {
            if (rank[from] < 0) self(self, from);
        }
        rank[at] = order.size();
        order.push_back(at);
    };
    visit(visit, exit);
    meeting[exit] = exit;
    for (bool changed = true; std::exchange(changed, false);) {
        for (auto at = order.rbegin() + 1; at != order.rend(); at++) {
            int common = -1;
            for (int to : next[*at]) {
                if (meeting[to] < 0) continue;
                for (common = common < 0 ? to : common; common != to;) {
                    int& nearer = rank[common] < rank[to] ? common : to;
                    nearer = meeting[nearer];
                }
            }
            changed |= std::exchange(meeting[*at], common) != common;
            code[*at].meeting = common;
        }
    }
}

class Module {
public:
    struct Argument { int offset, bytes, target; };

    std::string entry;
    int capability = 0, parameterBytes = 0;
    std::map<std::string, Function> functions;
    std::map<std::string, int> registers{{"", 0}, {"%tid.x", 1}, {"%ntid.x", 2}, {"%ctaid.x", 3}};
    std::vector<std::pair<int, uint64_t>> constants;
    std::vector<Argument> arguments;

    // If it fuses, it does as NVIDIA's assembler may: a product goes unrounded into a sum, unless either names its rounding.
    Module(const std::string& ptx, bool fuses) : fuses(fuses) {
        std::istringstream lines(ptx);
        std::string statement;
        for (std::string line; std::getline(lines, line);) {
            statement += " " + line.substr(0, line.find("//"));
            std::vector<std::string> words = split(statement, " \t\r,;()[]");
            if (!words.empty() && (words[0] == "call" || words[0] == "call.uni") && line.find(';') == std::string::npos) continue;
            try {
                if (!words.empty()) read(words);
            } catch (const std::exception& error) {
                throw std::runtime_error(std::string(error.what()) + " in '" + statement + "'");
            }
            statement.clear();
        }
    }

private:
    const bool fuses;
    std::string scope, table, shared;
    int depth = 0;
    std::map<std::string, int> labels, parameterOffsets;
    std::map<std::string, std::vector<std::string>> tables;
    std::map<int, std::pair<int, int>> factors;

    Function& function() { return functions[scope]; }

    int fresh() { return registers["#" + std::to_string(registers.size())] = registers.size(); }

    int operand(const std::string& word, const std::string& type = "") {
        // Shared memory starts at address 0.
        if (word == shared) return 0;
        if (std::isdigit(word[0]) || word[0] == '-') {
            uint64_t bits = word.starts_with("0d") ? std::stoull(word.substr(2), nullptr, 16) : std::stoull(word, nullptr, 0);
            constants.emplace_back(fresh(), type.ends_with("32") ? uint32_t(bits) : bits);
            return constants.back().first;
        }
        return registers.try_emplace(word.ends_with(".x") ? word : scope + word, registers.size()).first->second;
    }

    std::array<int, 2> wordsOf(const std::string& parameter) { return {operand(parameter), operand(parameter + "+8")}; }

    void read(const std::vector<std::string>& words) {
        const std::string& first = words[0];
        if (first == ".target") capability = std::stoi(words[1].substr(3));
        else if (first == ".visible") begin(words);
        else if (first == ".extern" && words.at(1) == ".shared") shared = words.back();
        else if (first == ".param" && depth == 0) declare(words);
        else if (first == ".branchtargets") tables[table].assign(words.begin() + 1, words.end());
        else if (first == "{") depth++;
        else if (first == "}") --depth == 0 ? finish() : void();
        else if (first.back() == ':') {
            labels[table = first.substr(0, first.size() - 1)] = function().code.size();
            factors.clear();
            if (words.size() > 1) read({words.begin() + 1, words.end()});
        } else if (first[0] != '.') add(words);
        else if (first != ".version" && first != ".address_size" && first != ".reg" && first != ".param") {
            throw std::runtime_error("unknown directive");
        }
    }

    void begin(const std::vector<std::string>& words) {
        scope = words.back();
        functions[scope] = {};
        if (words[1] == ".entry") entry = scope;
        else if (words.size() > 3) function().results = wordsOf(words[words[3] == ".align" ? 6 : 4]);
    }

    // Such as ".param .b32 count" or ".param .align 8 .b8 kernel[40]".
    void declare(const std::vector<std::string>& words) {
        bool isStruct = words[1] == ".align";
        int bytes = isStruct ? std::stoi(words[5]) : std::stoi(words[1].substr(2)) / 8;
        int alignment = isStruct ? std::stoi(words[2]) : bytes;
        if (scope != entry) return function().parameters.push_back(operand(words[2]));
        parameterBytes = (parameterBytes + alignment - 1) / alignment * alignment;
        parameterOffsets[words[isStruct ? 4 : 2]] = std::exchange(parameterBytes, parameterBytes + bytes);
    }

    void add(std::vector<std::string> words) {
        Instruction made;
        if (words[0][0] == '@') {
            made.negated = words[0][1] == '!';
            made.guard = operand(words[0].substr(made.negated ? 2 : 1));
            words.erase(words.begin());
        }

        std::vector<std::string> opcode = split(words[0], ".");
        const std::string name = opcode.front(), type = opcode.back();
        made.claimsUniform = type == "uni";
        if (name == "bra" || name == "brx" || name == "ret") {
            made.kind = Kind::Branch;
            made.names = {name == "ret" ? "" : words.back()};
            made.operands[1] = name == "brx" ? operand(words[1]) : 0;
        } else if (name == "call") {
            made.kind = Kind::Call;
            made.names = {words[2]};
            made.results = wordsOf(words[1]);
            for (size_t i = 3; i < words.size(); i++) made.operands.at(i - 3) = operand(words[i]);
        } else if (name == "bar") {
            made.kind = Kind::Barrier;
        } else if (words[0] == "red.add.shared.u32" || words[0] == "red.add.global.u32") {
            access(made, {"st", opcode[2], type}, words[1], operand(words[2], type));
            made.kind = Kind::Add;
        } else if (name == "ld" || name == "st") {
            access(made, opcode, words[name == "ld" ? 2 : 1], operand(words[name == "ld" ? 1 : 2], type));
        } else {
            for (size_t i = 1; i < words.size(); i++) made.operands.at(i - 1) = operand(words[i], type);
            made.operation = operationOf(opcode);
            if (made.operation == nullptr) throw std::runtime_error("unknown instruction");
            made.isFree = name == "mov";
            // A card selects between reals as between pairs of integers.
            made.isReal = !made.isFree && name != "selp" && words[0].find(".f64") != std::string::npos;
            if (fuses && type == "f64" && opcode.size() == 2) fuse(made, name);
        }

        if (words[0] != "mul.f64") factors.erase(made.operands[0]);
        function().code.push_back(made);
    }

    void access(Instruction& made, const std::vector<std::string>& opcode, const std::string& address, int value) {
        std::vector<std::string> parts = split(address, "+");
        bool loads = opcode[0] == "ld";
        made.bytes = std::stoi(opcode.back().substr(1)) / 8;
        made.offset = parts.size() > 1 ? std::stoi(parts[1]) : 0;
        made.isShared = opcode[1] == "shared";
        if ((made.isShared || opcode[1] == "global") && opcode.size() == 3) {
            made.kind = loads ? Kind::Load : Kind::Store;
            made.operands = {value, operand(parts[0])};
            return;
        }

        if (opcode[1] != "param" || opcode.size() != 3) throw std::runtime_error("unknown kind of memory");
        bool isArgument = parameterOffsets.contains(parts[0]);
        if (!isArgument && made.offset != 0 && made.offset != 8) throw std::runtime_error("a long struct");
        int parameter = isArgument ? fresh() : operand(address);
        if (isArgument) arguments.push_back({parameterOffsets[parts[0]] + made.offset, made.bytes, parameter});
        made.operation = operationOf({"mov"});
        made.operands = {loads ? value : parameter, loads ? parameter : value};
        made.isFree = true;
    }

    // Keeps a value as it is now, after an operation such as "mov" or "neg".
    int saved(const std::string& how, int source) {
        function().code.push_back({.operation = operationOf({how, "f64"}), .operands = {fresh(), source}, .isFree = true});
        return function().code.back().operands[0];
    }

    void fuse(Instruction& made, const std::string& name) {
        auto [out, a, b, none] = made.operands;
        if (name == "mul") factors[out] = {saved("mov", a), saved("mov", b)};
        if ((name != "add" && name != "sub") || (!factors.contains(a) && !factors.contains(b))) return;
        const std::string sign = name == "add" ? "mov" : "neg";
        made.operation = realArithmetic("fma");
        if (factors.contains(a)) made.operands = {out, factors[a].first, factors[a].second, saved(sign, b)};
        else made.operands = {out, saved(sign, factors[b].first), factors[b].second, a};
    }

    void finish() {
        labels[""] = function().code.size();
        for (Instruction& each : function().code) {
            if (each.kind != Kind::Branch) continue;
            for (const std::string& label : tables.contains(each.names[0]) ? tables[each.names[0]] : each.names) {
                each.targets.push_back(labels.at(label));
            }
        }
        findMeetings(function().code);
    }
};
