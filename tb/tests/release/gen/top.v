// Generates the sequences of a Golay pair of length 8.
//
// Written by `golaypair export`; README.md describes the ports and the latency.

`default_nettype none

module top (
    input  wire clk,
    input  wire rst,
    input  wire [7:0] s_axis_tdata,
    input  wire s_axis_tvalid,
    output wire s_axis_tready,
    output wire [31:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire m_axis_tvalid,
    input  wire m_axis_tready
);
  // The core's command for this pair, less its two low bits, which are r and s.
  localparam [45:0] PAIR = 46'h292d4804d83;
  wire [5:0] unused = s_axis_tdata[7:2];
  // An output is left open only where a fixed pair gives it nothing to report.
  // verilator lint_off PINCONNECTEMPTY
  top_golay_gen #(
      .N_MAX(3),
      .LANES(2),
      .BACKPRESSURE(1),
      .QAM_STAGES(1),
      .COEF_WIDTH(3),
      .OUT_WIDTH(3),
      .RING(0),
      .FRACTION(0),
      .HEX_SCALE(0),
      .USE_DSP(0)
  ) core (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata({PAIR, s_axis_tdata[1:0]}),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .m_axis_tuser(),
      .error()
  );
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
