// golay_accum does not stay busy. With a beat on every clock and an output that never stalls, a
// trigger gives its response within 2^DEADLINE - 1 clocks. The settings are small, so that the
// search can wait that long: up to 2 blocks, 2 repeats and a period of 7, with 4 taps.
module prove_accum_progress (input wire clk);
  `include "parameters.vh"
  (* anyseq *) wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata;
  (* anyconst *) wire [2*MAX_BLOCKS-1:0] blocks;
  (* anyconst *) wire [2:0] any_period, any_index;
  (* anyconst *) wire two_blocks, two_repeats;
  wire [15:0] block_count = 1 + two_blocks, repeats = 1 + two_repeats, taps = 4, lead = 1;
  wire [19:0] period = any_period;
  wire [31:0] trigger_index = any_index;
  wire s_axis_tvalid = 1, m_axis_tready = 1;
  wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata;
  wire [33:0] m_axis_tuser;
  wire rst, m_axis_tlast, m_axis_tvalid, busy, dropped, error;
  first_reset reset (.*);

  reg [2:0] clocks = 0;
  always @(posedge clk) clocks <= clocks + (clocks < 4);
  wire trigger_valid = clocks == 3;
  `CORE dut (.*);

  reg owed = 0;
  wire ends = m_axis_tvalid && m_axis_tlast;
  always @(posedge clk) owed <= trigger_valid ? period != 0 : owed && !ends;
  deadline #(DEADLINE) response (clk, rst, owed || busy);
  always @* if (!rst) longest_response : cover (ends && two_blocks && two_repeats && period == 7);
endmodule
