// A group's shared memory, which notices two threads that meet in it with no barrier between them.
#pragma once
#include "module.hpp"

class Shared {
public:
    explicit Shared(size_t bytes) : contents(bytes), uses(bytes / WordBytes) {}

    void beginGroup() {
        std::fill(contents.begin(), contents.end(), 0xA5);
        passBarrier();
    }

    void passBarrier() { epoch++; }

    uint8_t* touch(uint64_t address, int bytes, Kind kind, int thread) {
        if (address % bytes != 0 || address >= contents.size() || address + bytes > contents.size()) {
            throw std::runtime_error("a bad address in shared memory");
        }

        for (uint64_t word = address / WordBytes; word < (address + bytes) / WordBytes; word++) {
            Use& use = uses[word];
            if (use.epoch != epoch) use = {.epoch = epoch};
            auto other = [&](int user) { return user != Nobody && user != thread; };
            if (other(use.storer) || (kind != Kind::Load && other(use.loader)) || (kind != Kind::Add && other(use.adder))) {
                throw std::runtime_error("a race in shared memory");
            }

            int& user = kind == Kind::Load ? use.loader : kind == Kind::Add ? use.adder : use.storer;
            user = other(user) ? Several : thread;
        }
        return &contents[address];
    }

private:
    static constexpr int WordBytes = 4, Nobody = -1, Several = -2;

    // Who has used a word since the last barrier.
    struct Use {
        uint64_t epoch = 0;
        int loader = Nobody, storer = Nobody, adder = Nobody;
    };

    std::vector<uint8_t> contents;
    std::vector<Use> uses;
    uint64_t epoch = 0;
};
