// Takes the place of golay_accum in the sounder's proof. After a first trigger, responses may come
// at any time.
module golay_accum #(
    parameter LANES = 1, IN_WIDTH = 20, OUT_WIDTH = 32, MAX_TAPS = 128, MAX_BLOCKS = 32, HISTORY = 512,
    parameter REAL = 0
) (
    input wire clk, rst,
    input wire [2*MAX_BLOCKS-1:0] blocks,
    input wire [15:0] block_count, repeats, taps, lead,
    input wire [19:0] period,
    input wire [LANES*32*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input wire s_axis_tvalid, trigger_valid, m_axis_tready,
    input wire [31:0] trigger_index,
    output wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire [33:0] m_axis_tuser,
    output wire m_axis_tlast, m_axis_tvalid, busy, dropped, error
);
  reg triggered;
  always @(posedge clk) triggered <= !rst && (triggered || trigger_valid);
  wire ripe, start = triggered && ripe;
  assign {ripe, busy, dropped, error} = $anyseq;
  frame_source #(2 * MAX_BLOCKS + 84, $bits(m_axis_tdata), 34) response (
      .*, .settings({blocks, block_count, repeats, period, taps, lead}), .busy(),
      .tdata(m_axis_tdata), .tuser(m_axis_tuser), .tlast(m_axis_tlast), .tvalid(m_axis_tvalid),
      .tready(m_axis_tready)
  );
endmodule
