// Correlates a stream with both sequences of a Golay pair of length 8.
//
// Written by `golaypair export`; README.md describes the ports and the latency.

`default_nettype none

module top (
    input  wire clk,
    input  wire rst,
    input  wire [15:0] s_axis_tdata,
    input  wire s_axis_tlast,
    input  wire s_axis_tvalid,
    output wire s_axis_tready,
    output wire [63:0] m_axis_tdata,
    output wire m_axis_tlast,
    output wire m_axis_tvalid,
    input  wire m_axis_tready
);
  // An output is left open only where a fixed pair gives it nothing to report.
  // verilator lint_off PINCONNECTEMPTY
  top_golay_corr #(
      .N(3),
      .LANES(1),
      .IN_WIDTH(6),
      .COEF_WIDTH(3),
      .RING(0),
      .REAL(0),
      .SAMPLES_PER_CHIP(1),
      .BACKPRESSURE(1),
      .RUNTIME_DELAYS(0),
      .RUNTIME_WEIGHTS(0),
      .TAP_DEPTH(0),
      .RAM_DEPTH(16),
      .BLOCK_DEPTH(512),
      .ROUND(0),
      .P(24'h30102),
      .KIND(16'h1021),
      .DROP(32'h0),
      .WEIGHTS(48'h2011c1a4b201),
      .OUT_WIDTH(12)
  ) core (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tlast(s_axis_tlast),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .s_axis_config_tdata(72'd0),
      .s_axis_config_tvalid(1'b0),
      .s_axis_config_tready(),
      .m_axis_tuser(),
      .error()
  );
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
