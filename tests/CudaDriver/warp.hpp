// Runs a kernel as a card does: 32 threads in lock step, which part at a branch and meet again after it.
#pragma once
#include "module.hpp"

// What a launch executed. Moves are left out, since an assembler removes them.
struct Counts {
    // Of warps; the next two are of single threads.
    uint64_t issued = 0, instructions = 0, realInstructions = 0;

    // A request is a warp's load or store, and a sector is 32 aligned bytes.
    uint64_t bytes = 0, requests = 0, sectors = 0;
};

// A card's allocations, by their start.
struct Memory : std::map<uint64_t, std::vector<uint8_t>> {
    bool holds(uint64_t address, uint64_t bytes) const {
        auto after = upper_bound(address);
        return after != begin() && address + bytes <= std::prev(after)->first + std::prev(after)->second.size() - Alignment;
    }

    static constexpr uint64_t Alignment = 256;
};

class Warp {
public:
    Counts counts;

    Warp(const Module& module, const Memory& memory, const char* parameters, int groupSize)
        : module(module), memory(memory), registers(module.registers.size()) {
        for (auto [target, bits] : module.constants) registers[target].fill(bits);
        for (const Module::Argument& argument : module.arguments) {
            uint64_t bits = 0;
            std::memcpy(&bits, parameters + argument.offset, argument.bytes);
            registers[argument.target].fill(bits);
        }
        special("%ntid.x").fill(groupSize);
    }

    void run(int group, int firstThread) {
        special("%ctaid.x").fill(group);
        for (int lane = 0; lane < WarpSize; lane++) special("%tid.x")[lane] = firstThread + lane;
        const Function& entry = module.functions.at(module.entry);
        run(entry, 0, entry.code.size(), ~Mask{});
    }

private:
    const Module& module;
    const Memory& memory;
    std::vector<Register> registers;

    Register& special(const char* name) { return registers[module.registers.at(name)]; }

    void run(const Function& function, int at, int stop, Mask lanes) {
        while (at != stop) {
            const Instruction& now = function.code[at];
            Mask active = now.guard == 0 ? lanes : 0;
            forEachLane(lanes & ~active, [&](int lane) {
                active |= Mask((registers[now.guard][lane] != 0) != now.negated) << lane;
            });
            if (!now.isFree) {
                counts.issued++;
                counts.instructions += __builtin_popcount(lanes);
                counts.realInstructions += now.isReal ? __builtin_popcount(lanes) : 0;
            }

            auto [out, a, b, c] = now.operands;
            if (now.kind == Kind::Compute) now.operation(active, registers[out], registers[a], registers[b], registers[c]);
            else if (now.kind == Kind::Call) call(now, active);
            else if (now.kind != Kind::Branch) access(now, active);
            at = now.kind == Kind::Branch ? branch(function, at, lanes, active) : at + 1;
        }
    }

    // Returns where all the lanes go on.
    int branch(const Function& function, int at, Mask lanes, Mask taken) {
        const Instruction& now = function.code[at];
        auto targetOf = [&](int lane) { return taken >> lane & 1 ? now.targets.at(registers[now.operands[1]][lane]) : at + 1; };
        for (Mask left = lanes; left != 0;) {
            int target = targetOf(__builtin_ctz(left));
            Mask part = 0;
            forEachLane(left, [&](int lane) { part |= Mask(targetOf(lane) == target) << lane; });
            if (part == lanes) return target;
            if (now.claimsUniform) throw std::runtime_error("a warp parted at a branch that claims to be uniform");
            run(function, target, now.meeting, part);
            left &= ~part;
        }
        return now.meeting;
    }

    void call(const Instruction& now, Mask active) {
        const Function& callee = module.functions.at(now.names[0]);
        for (size_t i = 0; i < callee.parameters.size(); i++) registers[callee.parameters[i]] = registers[now.operands[i]];
        run(callee, 0, callee.code.size(), active);
        for (int i : {0, 1}) {
            forEachLane(active, [&](int lane) { registers[now.results[i]][lane] = registers[callee.results[i]][lane]; });
        }
    }

    void access(const Instruction& now, Mask active) {
        std::array<uint64_t, WarpSize> sectors;
        auto end = sectors.begin();
        forEachLane(active, [&](int lane) {
            uint64_t address = registers[now.operands[1]][lane] + now.offset, &value = registers[now.operands[0]][lane];
            if (address % now.bytes != 0 || !memory.holds(address, now.bytes)) throw std::runtime_error("a bad address");
            if (now.kind == Kind::Store) std::memcpy(reinterpret_cast<void*>(address), &value, now.bytes);
            else std::memcpy(&(value = 0), reinterpret_cast<void*>(address), now.bytes);
            if (std::find(sectors.begin(), end, address / 32) == end) *end++ = address / 32;
        });
        counts.bytes += now.bytes * __builtin_popcount(active);
        counts.requests++;
        counts.sectors += end - sectors.begin();
    }
};
