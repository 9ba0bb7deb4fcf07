// Runs a kernel as a card does: 32 threads in lock step, which part at a branch and meet again after it.
#pragma once
#include <functional>

#include "shared.hpp"

// What a launch executed. Moves are left out, since an assembler removes them.
struct Counts {
    // Of warps; the next two are of single threads.
    uint64_t issued = 0, instructions = 0, realInstructions = 0;

    // Of global memory: a request is a warp's load or store, and a sector is 32 aligned bytes.
    uint64_t bytes = 0, requests = 0, sectors = 0;

    // The bytes that are stored, or loaded from where a kernel stored them. The rest are of tables that the host sent.
    uint64_t ownBytes = 0;
};

// A card's allocations, by their start.
struct Block {
    std::vector<uint8_t> bytes;

    // For each four bytes, whether a kernel wrote them last.
    std::vector<bool> stored;
};

struct Memory : std::map<uint64_t, Block> {
    // The allocation that holds some bytes, or the end.
    iterator holder(uint64_t address, uint64_t bytes) {
        auto after = upper_bound(address);
        if (after == begin()) return end();
        auto found = std::prev(after);
        return address + bytes <= found->first + found->second.bytes.size() - Alignment ? found : end();
    }

    static constexpr uint64_t Alignment = 256;
};

class Warp {
public:
    // Lets the group's other warps reach a barrier.
    std::function<void(const Instruction*)> wait;

    Warp(const Module& module, Memory& memory, Shared& shared, Counts& counts, const char* parameters, int groupSize, int first)
        : module(module), memory(memory), shared(shared), counts(counts), first(first), registers(module.registers.size()) {
        for (auto [target, bits] : module.constants) registers[target].fill(bits);
        for (const Module::Argument& argument : module.arguments) {
            uint64_t bits = 0;
            std::memcpy(&bits, parameters + argument.offset, argument.bytes);
            registers[argument.target].fill(bits);
        }
        special("%ntid.x").fill(groupSize);
        for (int lane = 0; lane < WarpSize; lane++) special("%tid.x")[lane] = first + lane;
    }

    void run(int group) {
        special("%ctaid.x").fill(group);
        const Function& entry = module.functions.at(module.entry);
        run(entry, 0, entry.code.size(), ~Mask{});
    }

private:
    const Module& module;
    Memory& memory;
    Shared& shared;
    Counts& counts;
    const int first;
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
            else if (now.kind == Kind::Barrier) active == ~Mask{} ? wait(&now) : throw std::runtime_error("a parted warp waits");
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
            void* place = now.isShared ? shared.touch(address, now.bytes, now.kind, first + lane) : global(address, now);
            if (now.kind == Kind::Add) *static_cast<uint32_t*>(place) += value;
            else if (now.kind == Kind::Store) std::memcpy(place, &value, now.bytes);
            else std::memcpy(&(value = 0), place, now.bytes);
            if (!now.isShared && std::find(sectors.begin(), end, address / 32) == end) *end++ = address / 32;
        });
        if (now.isShared) return;
        counts.bytes += now.bytes * __builtin_popcount(active);
        counts.requests++;
        counts.sectors += end - sectors.begin();
    }

    void* global(uint64_t address, const Instruction& now) {
        auto block = memory.holder(address, now.bytes);
        if (address % now.bytes != 0 || block == memory.end()) throw std::runtime_error("a bad address");
        auto stored = block->second.stored[(address - block->first) / 4];
        stored = stored || now.kind != Kind::Load;
        counts.ownBytes += stored ? now.bytes : 0;
        return reinterpret_cast<void*>(address);
    }
};
