// What the C++ drivers share: the pipes, the clock, random pauses, and the rules of the m_axis port.

#pragma once

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <random>
#include <vector>

#include "Vtop.h"
#include "verilated.h"

using Bytes = std::vector<uint8_t>;

inline bool receive(void* to, size_t size) { return std::fread(to, 1, size, stdin) == size; }

constexpr unsigned LONGEST_PAUSE = 64;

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

// Top is always Vtop. As a template it may ask whether the core has a port.
template <class Top>
class Device {
 public:
  explicit Device(VerilatedContext& context) : top(&context) {}

  [[noreturn]] void fail(const char* rule) const {
    std::fprintf(stderr, "clock %llu: %s\n", clocks_, rule);
    std::exit(1);
  }

  void reset() {
    top.rst = 1;
    edge();
    top.rst = 0;
    stalled_.clear();
    if (top.m_axis_tvalid) fail("tvalid is high straight after reset");
  }

  // One clock; true if it took a beat of `size` bytes from m_axis. No input reaches an output
  // without a register, so the outputs can be read before the edge.
  bool clock(size_t size) {
    const bool takes = top.m_axis_tvalid && top.m_axis_tready;
    if (top.m_axis_tvalid) {
      if (size > sizeof top.m_axis_tdata) fail("m_axis_tdata is narrower than its layout");
      uint64_t marks = top.m_axis_tlast;
      if constexpr (requires { top.m_axis_tuser; }) marks |= uint64_t{top.m_axis_tuser} << 1;
      beat_.resize(sizeof marks + size);
      std::memcpy(beat_.data(), &marks, sizeof marks);
      std::memcpy(beat_.data() + sizeof marks, &top.m_axis_tdata, size);
      if (!stalled_.empty() && beat_ != stalled_) fail("the beat changed while stalled");
      stalled_.clear();
      Bytes& kept = takes ? beats_ : stalled_;
      kept.insert(kept.end(), beat_.begin(), beat_.end());
      taken += takes;
    } else if (!stalled_.empty()) {
      fail("tvalid fell before the beat was taken");
    }
    edge();
    return takes;
  }

  template <class Data>
  void drive(Data& port, const Bytes& word) {
    if (word.size() > sizeof port) fail("a word is wider than its port");
    std::memset(&port, 0, sizeof port);
    std::memcpy(&port, word.data(), word.size());
  }

  // Sends the number of beats taken, then for each {tuser, tlast} in eight bytes, and the word.
  void hand_over_beats() {
    std::fwrite(&taken, sizeof taken, 1, stdout);
    std::fwrite(beats_.data(), 1, beats_.size(), stdout);
    beats_.clear();
    taken = 0;
  }

  Top top;
  uint32_t taken = 0;

 private:
  void edge() {
    for (const CData level : {0, 1}) {
      top.clk = level;
      top.eval();
    }
    clocks_++;
  }

  Bytes beats_, beat_, stalled_;
  unsigned long long clocks_ = 0;
};
