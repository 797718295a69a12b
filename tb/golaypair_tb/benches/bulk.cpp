// Drives a stream core from a pipe, for runs too long for cocotb. bulk.py is the other end, and
// checks the data. This end stalls both ports, and drives junk between beats.

#include "bulk.h"

// SETTINGS(X) and STATUS(X) give X the names of the core's plain input and output ports.
#include "generated.h"

namespace {

enum Kind : uint32_t { FRAME, CONFIG, DRAIN, RESET };

// FRAME and CONFIG are followed by `count` words of `size` bytes. DRAIN and RESET end a batch.
struct Step {
  uint32_t kind, size, count;
};

// `size` and `due` are the bytes in an output word and the beats that the batch must give. It ends
// when m_axis has then been idle for `quiet` clocks. The stalls are chances in 2^16.
struct Batch {
  uint32_t size, due, quiet, input_stall, output_stall;
};

constexpr uint32_t ANY_NUMBER = -1;
constexpr unsigned PATIENCE = 100000;

template <class Top>
class Driver {
  static constexpr bool CONFIGURABLE = requires(Top top) { top.s_axis_config_tvalid; };

 public:
  explicit Driver(VerilatedContext& context) : device_(context), random_(context.randSeed()) {
    top_.s_axis_tvalid = 0;
    if constexpr (CONFIGURABLE) top_.s_axis_config_tvalid = 0;
#define SET(port) top_.port = setting();
    SETTINGS(SET)
    device_.reset();
  }

  // Answers with the beats, then eight bytes for each status port.
  bool play_batch() {
    if (!receive(&batch_, sizeof batch_)) return false;
    Step step;
    while (receive(&step, sizeof step) && step.kind < DRAIN) send(step);
    if (step.kind == RESET) {
      const bool at_once = random_() % 2 || !batch_.quiet;
      for (unsigned wait = at_once ? 0 : random_() % LONGEST_PAUSE; wait; wait--) clock();
      device_.reset();
    } else {
      while (batch_.due != ANY_NUMBER && device_.taken < batch_.due) clock();
      for (unsigned idle = 0; idle < batch_.quiet; clock()) idle = top_.m_axis_tvalid ? 0 : idle + 1;
    }
    waited_ = 0;
    device_.hand_over_beats();
#define REPORT(port) report(top_.port);
    STATUS(REPORT)
    return std::fflush(stdout) == 0;
  }

 private:
  uint64_t setting() {
    uint64_t value;
    if (!receive(&value, sizeof value)) device_.fail("the pipe closed before the settings");
    return value;
  }

  void report(uint64_t value) { std::fwrite(&value, sizeof value, 1, stdout); }

  void send(const Step& step) {
    Bytes word(step.size);
    for (uint32_t left = step.count; left; left--) {
      if (!receive(word.data(), word.size())) device_.fail("the pipe closed inside a frame");
      if (step.kind == FRAME) {
        if constexpr (requires { top_.s_axis_tlast; }) top_.s_axis_tlast = left == 1;
        offer(word, top_.s_axis_tdata, top_.s_axis_tvalid, top_.s_axis_tready);
      } else if constexpr (CONFIGURABLE) {
        offer(word, top_.s_axis_config_tdata, top_.s_axis_config_tvalid, top_.s_axis_config_tready);
      } else {
        device_.fail("this core takes no configuration");
      }
    }
  }

  template <class Data>
  void offer(const Bytes& word, Data& data, CData& valid, const CData& ready) {
    device_.drive(data, word);
    auto* const port = reinterpret_cast<uint8_t*>(&data);
    while (input_pauses_.next(batch_.input_stall)) {
      uint64_t junk = random_();
      for (size_t at = 0; at < word.size(); at++) port[at] ^= junk >> at % 57;
      clock();
    }
    device_.drive(data, word);
    valid = 1;
    for (bool accepted = false; !accepted; clock()) accepted = ready;
    valid = 0;
    waited_ = 0;
  }

  void clock() {
    if (++waited_ > PATIENCE + batch_.quiet) device_.fail("timed out: no beat moves");
    if (top_.m_axis_tvalid && device_.taken == batch_.due) device_.fail("a beat too many");
    top_.m_axis_tready = !output_pauses_.next(batch_.output_stall);
    if (device_.clock(batch_.size)) waited_ = 0;
  }

  Device<Top> device_;
  Top& top_ = device_.top;
  std::mt19937_64 random_;
  Pauses input_pauses_{random_}, output_pauses_{random_};
  Batch batch_{};
  unsigned waited_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  VerilatedContext context;
  context.commandArgs(count, arguments);
  Driver<Vtop> driver(context);
  while (driver.play_batch()) {
  }
}
