// No write moves any of the sounder's settings, unless the sounder was stopped two clocks before.
// The cores are then still in reset: it lags `stopped` by as much.
module prove_sounder_settings (input wire clk);
  `include "parameters.vh"
  `include "axil_ports.vh"
  (* anyseq *) wire [3:0] status;
  (* anyseq *) wire [8:0] happened;
  (* anyseq *) wire [31:0] samples, dropped;
  wire rst, irq, refused, listen, external;
  wire [2:0] command;
  wire [1:0] tx_turns, rx_turns;
  wire [15:0] block_count, repeats, taps, lead;
  wire [19:0] gap, period;
  wire [23:0] delay, holdoff;
  wire [7:0] threshold;
  wire [3:0] span_log2;
  wire [14:0] tx_level;
  wire [31:0] interval;
  wire [32*BLOCK_WORDS-1:0] blocks;
  wire [32*GEN_WORDS-1:0] gen;
  wire [32*CORR_WORDS-1:0] corr;
  first_reset reset (.*);
  `CORE dut (.*);

  localparam BITS = 217 + 32 * (BLOCK_WORDS + GEN_WORDS + CORR_WORDS);
  wire [BITS-1:0] settings = {
    listen, external, tx_turns, rx_turns, block_count, repeats, taps, lead, gap, period, delay,
    holdoff, threshold, span_log2, tx_level, interval, blocks, gen, corr
  };
  reg [BITS-1:0] old_settings = 0;
  reg [2:1] was_stopped = 3;
  always @(posedge clk) {was_stopped, old_settings} <= {was_stopped[1], status[0] || rst, settings};

  always @*
    if (!rst) begin
      settings_are_held : assert (was_stopped[2] || settings == old_settings);
      setting_written : cover (delay == 5);
      write_refused : cover (refused);
    end
endmodule
