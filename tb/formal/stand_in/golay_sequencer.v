// Takes the place of golay_sequencer, and so of the generator behind it, in the sounder's proof.
module golay_sequencer #(
    parameter LANES = 1, IN_WIDTH = 2, MAX_BLOCKS = 32, SAMPLES_PER_CHIP = 1
) (
    input wire clk, rst, start,
    input wire [2*MAX_BLOCKS-1:0] blocks,
    input wire [15:0] block_count, repeats,
    input wire [19:0] gap,
    input wire [1:0] turns,
    output wire busy, error,
    output wire [7:0] m_axis_request_tdata,
    output wire m_axis_request_tvalid, s_axis_tready,
    input wire [LANES*16*((IN_WIDTH+7)/8)-1:0] s_axis_tdata,
    input wire m_axis_request_tready, s_axis_tlast, s_axis_tvalid, m_axis_tready,
    output wire [LANES*16*((IN_WIDTH+8)/8)-1:0] m_axis_tdata,
    output wire m_axis_tlast, m_axis_tvalid
);
  assign {error, m_axis_request_tdata, m_axis_request_tvalid, s_axis_tready} = $anyseq;
  frame_source #(2 * MAX_BLOCKS + 54, $bits(m_axis_tdata), 1, 3) burst (
      .*, .settings({blocks, block_count, repeats, gap, turns}), .tdata(m_axis_tdata), .tuser(),
      .tlast(m_axis_tlast), .tvalid(m_axis_tvalid), .tready(m_axis_tready)
  );
endmodule
