// golay_accum as a stream core, for the C++ driver. Above the samples of each beat are
// trigger_index, and then trigger_valid. A configuration gives the settings, and the index of the
// next sample; `drops` counts from it.
module soak_accum #(
    parameter integer LANES = 1,
    parameter integer IN_WIDTH = 20,
    parameter integer OUT_WIDTH = 32,
    parameter integer MAX_TAPS = 128,
    parameter integer MAX_BLOCKS = 32,
    parameter integer HISTORY = 512,
    localparam integer SAMPLES = LANES * 32 * ((IN_WIDTH + 7) / 8)
) (
    input wire clk, rst,
    input wire [2*MAX_BLOCKS+119:0] s_axis_config_tdata,
    input wire [SAMPLES+39:0] s_axis_tdata,
    input wire s_axis_config_tvalid, s_axis_tvalid, m_axis_tready,
    output wire [LANES*16*((OUT_WIDTH+7)/8)-1:0] m_axis_tdata,
    output wire [33:0] m_axis_tuser,
    output wire s_axis_config_tready, s_axis_tready, m_axis_tvalid, m_axis_tlast, busy,
    output reg [31:0] drops
);
  reg [2*MAX_BLOCKS-1:0] blocks;
  reg [15:0] block_count, repeats, taps, lead;
  reg [19:0] period;
  wire dropped;
  assign {s_axis_config_tready, s_axis_tready} = 2'b11;

  always @(posedge clk) begin
    drops <= s_axis_config_tvalid ? 0 : drops + dropped;
    if (s_axis_config_tvalid) begin
      {blocks, period, block_count, repeats, taps, lead} <= s_axis_config_tdata >> 32;
      core.trigger.newest_beat <= s_axis_config_tdata[31:0] - LANES;
    end
  end

  golay_accum #(LANES, IN_WIDTH, OUT_WIDTH, MAX_TAPS, MAX_BLOCKS, HISTORY) core (
      .*, .s_axis_tdata(s_axis_tdata[SAMPLES-1:0]), .trigger_index(s_axis_tdata[SAMPLES+:32]),
      .trigger_valid(s_axis_tvalid && s_axis_tdata[SAMPLES+32]), .error()
  );
endmodule
