// Drives golay_sounder from a pipe. bulk_sounder.py is the other end.

#include "bulk.h"

namespace {

enum Kind : uint32_t { READ, WRITE, PLAY, WAIT, TAKE, LOOP, STALL, RESET };

// READ (offset) answers with a word. WRITE (offset, word) has no answer. PLAY (bytes in a word,
// words, clocks a word) is followed by the words. WAIT (clocks) idles. TAKE answers with the
// beats so far. LOOP (clocks) wires the transmit port to the receive port for so long. STALL (chance
// in 2^16) pauses the results from then on. RESET is one clock of it.
struct Command {
  uint32_t kind, a, b, c;
};

constexpr unsigned PATIENCE = 1000;

class Driver {
 public:
  Driver(VerilatedContext& context, uint32_t result_size)
      : device_(context), size_(result_size), random_(context.randSeed()) {
    top_.s_axil_awvalid = top_.s_axil_wvalid = top_.s_axil_arvalid = top_.s_axis_rx_tvalid = 0;
    top_.s_axil_bready = top_.s_axil_rready = top_.m_axis_tx_tready = top_.m_axis_tready = 1;
    top_.s_axil_wstrb = 0xF;
    top_.trigger_in = 0;
    reset();
  }

  bool obey() {
    Command command;
    if (!receive(&command, sizeof command)) return false;
    if (command.kind == READ) read(command.a);
    if (command.kind == WRITE) write(command.a, command.b);
    if (command.kind == PLAY) play(command.a, command.b, command.c);
    if (command.kind == WAIT) wait(command.a);
    if (command.kind == TAKE) device_.hand_over_beats();
    if (command.kind == LOOP) loop(command.a);
    if (command.kind == STALL) stall_ = command.a;
    if (command.kind == RESET) reset();
    return std::fflush(stdout) == 0;
  }

 private:
  void read(uint32_t offset) {
    top_.s_axil_araddr = offset;
    top_.s_axil_arvalid = 1;
    await(top_.s_axil_rvalid, top_.s_axil_rresp);
    const uint32_t word = top_.s_axil_rdata;
    std::fwrite(&word, sizeof word, 1, stdout);
    clock();
  }

  void write(uint32_t offset, uint32_t word) {
    top_.s_axil_awaddr = offset;
    top_.s_axil_wdata = word;
    top_.s_axil_awvalid = top_.s_axil_wvalid = 1;
    await(top_.s_axil_bvalid, top_.s_axil_bresp);
    clock();
  }

  // Clocks until the response is on offer, and withdraws each request once it has been taken.
  void await(const CData& valid, const CData& response) {
    for (unsigned waited = 0; !valid; waited++) {
      if (waited > PATIENCE) device_.fail("timed out: a register access has no response");
      const bool aw = top_.s_axil_awready, w = top_.s_axil_wready, ar = top_.s_axil_arready;
      clock();
      top_.s_axil_awvalid &= !aw;
      top_.s_axil_wvalid &= !w;
      top_.s_axil_arvalid &= !ar;
    }
    if (response) device_.fail("a register access was refused");
  }

  void play(uint32_t size, uint32_t count, uint32_t pace) {
    for (Bytes word(size); count; count--) {
      if (!receive(word.data(), size)) device_.fail("the pipe closed inside the capture");
      device_.drive(top_.s_axis_rx_tdata, word);
      for (uint32_t k = 0; k < pace; k++) {
        top_.s_axis_rx_tvalid = k == 0;
        clock();
      }
    }
    top_.s_axis_rx_tvalid = 0;
  }

  void wait(uint32_t clocks) {
    while (clocks--) clock();
  }

  void loop(uint32_t clocks) {
    if (sizeof top_.s_axis_rx_tdata != sizeof top_.m_axis_tx_tdata) device_.fail("unlike ports");
    may_transmit_ = top_.s_axis_rx_tvalid = 1;
    for (; clocks; clocks--) {
      std::memcpy(&top_.s_axis_rx_tdata, &top_.m_axis_tx_tdata, sizeof top_.s_axis_rx_tdata);
      clock();
    }
    top_.s_axis_rx_tvalid = 0;
  }

  void reset() {
    device_.reset();
    may_transmit_ = false;
  }

  void clock() {
    if (top_.m_axis_tx_tvalid && !may_transmit_) device_.fail("the sounder transmitted unasked");
    top_.m_axis_tready = !pauses_.next(stall_);
    device_.clock(size_);
  }

  Device<Vtop> device_;
  Vtop& top_ = device_.top;
  const uint32_t size_;
  std::mt19937_64 random_;
  Pauses pauses_{random_};
  uint32_t stall_ = 0;
  bool may_transmit_ = false;
};

}  // namespace

int main(int count, char** arguments) {
  VerilatedContext context;
  context.commandArgs(count, arguments);
  uint32_t result_size;
  if (!receive(&result_size, sizeof result_size)) return 1;
  Driver driver(context, result_size);
  while (driver.obey()) {
  }
}
