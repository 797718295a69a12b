// Drives a generator or a correlator from a pipe, for runs too long for cocotb. bulk.py is the other
// end, and checks the data. This end stalls both ports, drives junk between beats, and holds
// m_axis to the stream rules.

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <vector>

#include "Vtop.h"
#include "verilated.h"

namespace {

using Bytes = std::vector<uint8_t>;

enum Kind : uint32_t { FRAME, CONFIG, DRAIN, RESET };

// FRAME and CONFIG are followed by `count` words of `size` bytes. DRAIN and RESET end a batch.
struct Step {
  uint32_t kind, size, count;
};

// `size` and `due` are the bytes in an output word and the beats that the batch must give.
// The stalls are chances in 2^16.
struct Batch {
  uint32_t size, due, input_stall, output_stall;
};

constexpr unsigned PATIENCE = 100000, QUIET_CLOCKS = 64, LONGEST_PAUSE = 64;

bool receive(void* to, size_t size) { return std::fread(to, 1, size, stdin) == size; }

// Single clocks, and rare runs that fill any queue.
class Pauses {
 public:
  explicit Pauses(std::mt19937_64& random) : random_(random) {}

  bool next(uint32_t chance) {
    if (run_) return run_--;
    const uint64_t bits = random_();
    if ((bits >> 16 & 0x3FFFFF) < chance) run_ = (bits >> 40) % LONGEST_PAUSE;
    return (bits & 0xFFFF) < chance;
  }

 private:
  std::mt19937_64& random_;
  unsigned run_ = 0;
};

template <class Top>
class Driver {
  static constexpr bool CONFIGURABLE = requires(Top top) { top.s_axis_config_tvalid; };

 public:
  explicit Driver(VerilatedContext& context) : top_(&context), random_(context.randSeed()) {
    top_.s_axis_tvalid = 0;
    if constexpr (CONFIGURABLE) top_.s_axis_config_tvalid = 0;
    reset();
  }

  // Answers with the number of beats, then for each {tuser, tlast} in a byte, and the word.
  bool play_batch() {
    if (!receive(&batch_, sizeof batch_)) return false;
    if (batch_.size > sizeof top_.m_axis_tdata) fail("m_axis_tdata is narrower than its layout");
    beats_.clear();
    taken_ = 0;
    Step step;
    while (receive(&step, sizeof step) && step.kind < DRAIN) send(step);
    if (step.kind == RESET) {
      for (unsigned wait = random_() % 2 * (random_() % LONGEST_PAUSE); wait; wait--) clock();
      reset();
    } else {
      while (taken_ < batch_.due) clock();
      for (unsigned wait = 0; wait < QUIET_CLOCKS; wait++) clock();
    }
    std::fwrite(&taken_, sizeof taken_, 1, stdout);
    std::fwrite(beats_.data(), 1, beats_.size(), stdout);
    return std::fflush(stdout) == 0;
  }

 private:
  [[noreturn]] void fail(const char* rule) const {
    std::fprintf(stderr, "clock %llu: %s\n", clocks_, rule);
    std::exit(1);
  }

  void send(const Step& step) {
    Bytes word(step.size);
    for (uint32_t left = step.count; left; left--) {
      if (!receive(word.data(), word.size())) fail("the pipe closed inside a frame");
      if (step.kind == FRAME) {
        if constexpr (CONFIGURABLE) top_.s_axis_tlast = left == 1;
        offer(word, top_.s_axis_tdata, top_.s_axis_tvalid, top_.s_axis_tready);
      } else if constexpr (CONFIGURABLE) {
        offer(word, top_.s_axis_config_tdata, top_.s_axis_config_tvalid, top_.s_axis_config_tready);
      } else {
        fail("this core takes no configuration");
      }
    }
  }

  template <class Data>
  void offer(const Bytes& word, Data& data, CData& valid, const CData& ready) {
    if (word.size() > sizeof data) fail("a word is wider than its port");
    auto* const port = reinterpret_cast<uint8_t*>(&data);
    while (input_pauses_.next(batch_.input_stall)) {
      uint64_t junk = random_();
      for (size_t at = 0; at < word.size(); at++) port[at] ^= junk >> at % 57;
      clock();
    }
    std::memset(port, 0, sizeof data);
    std::memcpy(port, word.data(), word.size());
    valid = 1;
    for (bool accepted = false; !accepted; clock()) accepted = ready;
    valid = 0;
    waited_ = 0;
  }

  // No input reaches an output without a register, so the outputs can be read before the edge.
  void clock() {
    if (++waited_ > PATIENCE) fail("timed out: no beat moves");
    top_.m_axis_tready = !output_pauses_.next(batch_.output_stall);
    if (top_.m_axis_tvalid) {
      const auto* const port = reinterpret_cast<const uint8_t*>(&top_.m_axis_tdata);
      beat_.assign(1, top_.m_axis_tuser << 1 | top_.m_axis_tlast);
      beat_.insert(beat_.end(), port, port + batch_.size);
      if (!stalled_.empty() && beat_ != stalled_) fail("the beat changed while stalled");
      if (taken_ == batch_.due) fail("a beat too many");
      stalled_ = beat_;
      if (top_.m_axis_tready) {
        beats_.insert(beats_.end(), beat_.begin(), beat_.end());
        stalled_.clear();
        taken_++;
        waited_ = 0;
      }
    } else if (!stalled_.empty()) {
      fail("tvalid fell before the beat was taken");
    }
    edge();
  }

  void reset() {
    top_.rst = 1;
    edge();
    top_.rst = 0;
    stalled_.clear();
    if (top_.m_axis_tvalid) fail("tvalid is high straight after reset");
  }

  void edge() {
    for (const CData level : {0, 1}) {
      top_.clk = level;
      top_.eval();
    }
    clocks_++;
  }

  Top top_;
  std::mt19937_64 random_;
  Pauses input_pauses_{random_}, output_pauses_{random_};
  Batch batch_{};
  Bytes beats_, beat_, stalled_;
  uint32_t taken_ = 0;
  unsigned waited_ = 0;
  unsigned long long clocks_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  VerilatedContext context;
  context.commandArgs(count, arguments);
  Driver<Vtop> driver(context);
  while (driver.play_batch()) {
  }
}
