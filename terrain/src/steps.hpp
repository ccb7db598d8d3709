// Work that the ranks do together, and that fails on all of them if it fails on one.
#pragma once

#include "bytes.hpp"

#include <atomic>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <stdexcept>

/// A failure that every rank knows of, so that they can end in good order.
struct SharedFailure : std::runtime_error {
    using runtime_error::runtime_error;
};

std::string message_of(const std::exception_ptr &failure);

void on_every_rank(const std::function<void()> &step);
void on_leader(const std::function<void()> &step);

/// Carries messages from a rank's working threads to its main thread, which alone calls MPI.
class Outbox {
public:
    /// What may wait here before `post` does.
    static constexpr size_t room = 8 << 20;

    explicit Outbox(int threads) : working_(threads) {}

    /// Throws once the pass has been stopped.
    void post(Bytes message);
    bool stopped() const { return stopped_; }

    void stop();
    /// Stops the pass, and keeps the reason unless it is only that the pass was stopped.
    void fail(const std::exception_ptr &failure);
    void thread_ended();

    std::optional<Bytes> take(std::chrono::microseconds patience);
    bool drained();
    void throw_failure();

private:
    std::mutex lock_;
    std::condition_variable posted_, taken_;
    std::deque<Bytes> messages_;
    size_t bytes_ = 0;
    int working_;
    std::atomic<bool> stopped_ = false;
    std::exception_ptr failure_;
};

/// Runs `work` on `threads` threads of every rank, and hands all that they post to `accept` on the
/// leader's main thread. No rank waits for another until the end.
void run_pass(int threads, const std::function<void(Outbox &)> &work,
              const std::function<void(Bytes)> &accept);
