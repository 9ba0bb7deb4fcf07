// Runs a group's warps in turn, each on a stack of its own and as far as the next barrier.
#pragma once
#include <ucontext.h>

#include <deque>
#include <memory>

#include "warp.hpp"

class Group {
public:
    Counts counts;

    Group(const Module& module, Memory& memory, const char* parameters, int threads, int sharedBytes) : shared(sharedBytes) {
        for (int first = 0; first < threads; first += WarpSize) {
            fibers.emplace_back(Warp(module, memory, shared, counts, parameters, threads, first));
            fibers.back().warp.wait = [this](const Instruction* barrier) {
                running->barrier = barrier;
                swapcontext(&running->context, &scheduler);
            };
        }
    }

    void run(int number) {
        shared.beginGroup();
        for (Fiber& fiber : fibers) {
            getcontext(&fiber.context);
            fiber.context.uc_stack = {.ss_sp = fiber.stack.get(), .ss_flags = 0, .ss_size = StackBytes};
            fiber.context.uc_link = &scheduler;
            makecontext(&fiber.context, reinterpret_cast<void (*)()>(start), 1, number);
        }

        do {
            // No order of warps is promised, so they run backwards.
            for (auto fiber = fibers.rbegin(); fiber != fibers.rend(); fiber++) {
                (running = &*fiber)->barrier = nullptr;
                swapcontext(&scheduler, &fiber->context);
                if (!fiber->failure.empty()) throw std::runtime_error(fiber->failure);
                if (fiber->barrier != fibers.back().barrier) throw std::runtime_error("a barrier that some warps do not reach");
            }
            shared.passBarrier();
        } while (fibers.back().barrier != nullptr);
    }

private:
    static constexpr size_t StackBytes = 256 << 10;

    struct Fiber {
        Warp warp;
        std::unique_ptr<char[]> stack{new char[StackBytes]};
        ucontext_t context{};

        // Where it waits; null once it has ended.
        const Instruction* barrier = nullptr;
        std::string failure{};
    };

    static inline thread_local Fiber* running;
    Shared shared;
    std::deque<Fiber> fibers;
    ucontext_t scheduler{};

    static void start(int group) {
        try {
            running->warp.run(group);
        } catch (const std::exception& error) {
            running->failure = error.what();
        }
    }
};
