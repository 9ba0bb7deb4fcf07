// A CUDA driver for tests. It has the calls that GpuRoc makes, and runs PTX on the CPU. The environment describes the machine:
//
//   TEST_CUDA_CARDS      each card's compute capability, such as "5.0,12.0"; by default one of 8.6
//   TEST_CUDA_MEMORY_MB  each card's memory. In this list and those below, the last number serves for any further cards
//   TEST_CUDA_L2_KB      each card's L2 cache
//   TEST_CUDA_SHARED_KB  the shared memory that each card allows a group
//   TEST_CUDA_UNITS      each card's multiprocessors
//   TEST_CUDA_INTEGRATED 1 for each card that is part of the processor, and 0 for the others
//   TEST_CUDA_FUSE       if set, products are fused into sums wherever the PTX allows it
//   TEST_CUDA_FAULT      "start" for a driver that does not match its kernel module, "stub" for the toolkit's stub library,
//                        "compile" for a failing assembler, or "barrier" for one that drops each kernel's last barrier
//   TEST_CUDA_STALL      "start", "allocate" or "wait": the call that stalls until testResume. To exit during it is a crash
//   TEST_CUDA_LOG        a file that gets a line of counts for each launch
#include <array>
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <thread>

#include "group.hpp"

enum Status {
    Success = 0, InvalidValue = 1, OutOfMemory = 2, Stub = 34, InvalidContext = 201, InvalidPtx = 218, NotFound = 500,
    IllegalAddress = 700, TimedOut = 702, Mismatch = 803,
};

namespace {
struct Context {
    int capability, sharedBytes;
    uint64_t total;
    Memory memory;
    uint64_t used = 0;

    // As on a card, a failed launch shows at the next wait, and then fails every call.
    Status failure = Success;
};

struct Kernel {
    Context* context;
    Module module;
};

struct Primary {
    Context* context;
    int flags;
};

constexpr char Barrier[] = "bar.sync";

std::array<Primary, 16> primaries;
thread_local Context* current = nullptr;
std::atomic<int> launchesLeft = -1;
std::atomic<uint64_t> fetched = 0;

std::string setting(const char* name, const char* otherwise = "") {
    const char* value = std::getenv(name);
    return value != nullptr ? value : otherwise;
}

std::vector<std::string> cards() { return split(setting("TEST_CUDA_CARDS", "8.6"), ","); }

int capabilityOf(int device) { return std::lround(10 * std::stod(cards().at(device))); }

int numberOf(int device, const char* name, const char* otherwise) {
    std::vector<std::string> numbers = split(setting(name, otherwise), ",");
    return std::stoi(numbers.at(std::min<size_t>(device, numbers.size() - 1)));
}

uint64_t memoryOf(int device) { return uint64_t(numberOf(device, "TEST_CUDA_MEMORY_MB", "8192")) << 20; }

int sharedOf(int device) { return numberOf(device, "TEST_CUDA_SHARED_KB", "48") << 10; }

std::atomic<bool> stalled = false, resumed = false;

void mayStall(const char* call) {
    if (resumed || setting("TEST_CUDA_STALL") != call) return;
    stalled = true;
    resumed.wait(false);

    // An exit that does not wait has time to overtake the call.
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    stalled = false;
}

[[gnu::destructor]] void unload() {
    if (!stalled) return;
    std::fputs("The driver was unloaded in mid-call.\n", stderr);
    std::_Exit(70);
}

Status state() { return current == nullptr ? InvalidContext : current->failure; }

void log(const std::string& kernel, int threads, const Counts& n) {
    if (FILE* file = std::fopen(setting("TEST_CUDA_LOG").c_str(), "a")) {
        std::fprintf(file, "%s %d %lu %lu %lu %lu %lu %lu %lu\n", kernel.c_str(), threads, n.issued, n.instructions,
                     n.realInstructions, n.bytes, n.requests, n.sectors, n.ownBytes);
        std::fclose(file);
    }
}
}

extern "C" {
// Not CUDA's: so many more launches succeed, and the next one fails.
void testFailAfter(int launches) { launchesLeft = launches; }

// Nor are these.
uint64_t testFetchedBytes() { return fetched; }

int testIsStalled() { return stalled; }

void testResume() { resumed = true, resumed.notify_all(); }

Status cuInit(int) {
    mayStall("start");
    std::string fault = setting("TEST_CUDA_FAULT");
    return fault == "start" ? Mismatch : fault == "stub" ? Stub : Success;
}

Status cuGetErrorString(Status status, const char** text) {
    if (setting("TEST_CUDA_FAULT") == "stub") return Stub;
    static const std::map<Status, const char*> texts{
        {OutOfMemory, "out of memory"}, {InvalidPtx, "the PTX did not compile"}, {IllegalAddress, "a kernel faulted"},
        {TimedOut, "the launch timed out"}, {Mismatch, "the driver does not match its kernel module"}};
    *text = texts.contains(status) ? texts.at(status) : "the driver was misused";
    return Success;
}

Status cuDriverGetVersion(int* version) { return *version = 12040, Success; }

Status cuDeviceGetCount(int* count) { return *count = cards().size(), Success; }

Status cuDeviceGet(int* device, int ordinal) { return *device = ordinal, Success; }

Status cuDeviceGetName(char* name, int room, int device) {
    std::snprintf(name, room, "Test card %s", cards().at(device).c_str());
    return Success;
}

Status cuDeviceGetAttribute(int* value, int attribute, int device) {
    const int Shared = 8, Multiprocessors = 16, Integrated = 18, L2 = 38, ThreadsOfEach = 39, Major = 75, Minor = 76;
    const std::map<int, int> values{
        {Shared, sharedOf(device)}, {L2, numberOf(device, "TEST_CUDA_L2_KB", "4096") << 10},
        {Multiprocessors, numberOf(device, "TEST_CUDA_UNITS", "2")}, {Integrated, numberOf(device, "TEST_CUDA_INTEGRATED", "0")},
        {ThreadsOfEach, 1536}, {Major, capabilityOf(device) / 10}, {Minor, capabilityOf(device) % 10}};
    return values.contains(attribute) ? (*value = values.at(attribute), Success) : InvalidValue;
}

Status cuDevicePrimaryCtxGetState(int device, int* flags, int* active) {
    return *flags = primaries.at(device).flags, *active = primaries.at(device).context != nullptr, Success;
}

Status cuDevicePrimaryCtxSetFlags(int device, int flags) { return primaries.at(device).flags = flags, Success; }

Status cuDevicePrimaryCtxRetain(Context** context, int device) {
    Context*& primary = primaries.at(device).context;
    if (primary == nullptr) primary = new Context{capabilityOf(device), sharedOf(device), memoryOf(device), {}};
    return *context = primary, Success;
}

Status cuCtxGetCurrent(Context** context) { return *context = current, Success; }

Status cuCtxSetCurrent(Context* context) { return current = context, Success; }

Status cuCtxSynchronize() { return mayStall("wait"), state(); }

Status cuMemGetInfo_v2(uint64_t* free, uint64_t* total) {
    if (state() != Success) return state();
    *free = (*total = current->total) - current->used;
    return Success;
}

Status cuMemAlloc_v2(uint64_t* address, uint64_t bytes) {
    mayStall("allocate");
    if (state() != Success) return state();
    if (current->used + bytes > current->total) return OutOfMemory;

    // A card's memory does not start as zeros.
    std::vector<uint8_t> block(bytes + Memory::Alignment, 0xA5);
    *address = (reinterpret_cast<uint64_t>(block.data()) + Memory::Alignment - 1) & -Memory::Alignment;
    current->memory[*address] = {std::move(block), std::vector<bool>(bytes / 4)};
    current->used += bytes;
    return Success;
}

Status cuMemFree_v2(uint64_t address) {
    if (state() != Success) return state();
    if (!current->memory.contains(address)) return InvalidValue;
    current->used -= current->memory.extract(address).mapped().bytes.size() - Memory::Alignment;
    return Success;
}

Status cuMemcpyAsync(uint64_t to, uint64_t from, uint64_t bytes, void*) {
    if (state() != Success) return state();
    Memory& memory = current->memory;
    if (auto block = memory.holder(to, bytes); block != memory.end()) {
        std::fill_n(block->second.stored.begin() + (to - block->first) / 4, bytes / 4, false);
    } else if (memory.holder(from, bytes) != memory.end()) {
        fetched += bytes;
    } else {
        return InvalidValue;
    }
    std::memcpy(reinterpret_cast<void*>(to), reinterpret_cast<void*>(from), bytes);
    return Success;
}

// The first two options must be the error log and its size.
Status cuModuleLoadDataEx(Kernel** kernel, const char* ptx, int, int*, char** values) {
    if (state() != Success) return state();
    try {
        if (setting("TEST_CUDA_FAULT") == "compile") throw std::runtime_error("line 12: the assembler gave up");
        std::string text = ptx;
        if (setting("TEST_CUDA_FAULT") == "barrier" && text.find(Barrier) != text.npos) text.replace(text.rfind(Barrier), 0, "//");
        Module module(text, !setting("TEST_CUDA_FUSE").empty());
        if (module.capability > current->capability) throw std::runtime_error("the target is newer than the card");
        *kernel = new Kernel{current, std::move(module)};
        return Success;
    } catch (const std::exception& error) {
        std::snprintf(values[0], reinterpret_cast<size_t>(values[1]), "%s", error.what());
        return InvalidPtx;
    }
}

Status cuModuleGetFunction(Kernel** function, Kernel* kernel, const char* name) {
    return kernel->module.entry == name ? (*function = kernel, Success) : NotFound;
}

// The parameters must come as one buffer and its size.
Status cuLaunchKernel(Kernel* kernel, int groups, int, int, int groupSize, int, int, int shared, void*, void**, char** extra) {
    if (state() != Success) return state();
    const Module& module = kernel->module;
    if (kernel->context != current || groups < 1 || groupSize > 1024 || groupSize % WarpSize != 0 ||
        shared > current->sharedBytes || *reinterpret_cast<int64_t*>(extra[3]) != module.parameterBytes) {
        return InvalidValue;
    }

    if (launchesLeft >= 0 && launchesLeft-- == 0) return current->failure = TimedOut, Success;
    try {
        // No order of groups is promised, so they run backwards.
        Group group(module, current->memory, extra[1], groupSize, shared);
        for (int number = groups - 1; number >= 0; number--) group.run(number);
        log(module.entry, groups * groupSize, group.counts);
    } catch (const std::exception& error) {
        std::fprintf(stderr, "%s: %s\n", module.entry.c_str(), error.what());
        current->failure = IllegalAddress;
    }
    return Success;
}
}
