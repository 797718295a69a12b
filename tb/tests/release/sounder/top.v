// Measures impulse responses with a Golay pair of length 8.
//
// Written by `golaypair export`; README.md describes the ports and the latency.

`default_nettype none

module top (
    input  wire clk,
    input  wire rst,
    input  wire [11:0] s_axil_awaddr,
    input  wire s_axil_awvalid,
    output wire s_axil_awready,
    input  wire [31:0] s_axil_wdata,
    input  wire [3:0] s_axil_wstrb,
    input  wire s_axil_wvalid,
    output wire s_axil_wready,
    output wire [1:0] s_axil_bresp,
    output wire s_axil_bvalid,
    input  wire s_axil_bready,
    input  wire [11:0] s_axil_araddr,
    input  wire s_axil_arvalid,
    output wire s_axil_arready,
    output wire [31:0] s_axil_rdata,
    output wire [1:0] s_axil_rresp,
    output wire s_axil_rvalid,
    input  wire s_axil_rready,
    output wire [127:0] m_axis_tx_tdata,
    output wire m_axis_tx_tlast,
    output wire m_axis_tx_tvalid,
    input  wire m_axis_tx_tready,
    input  wire [127:0] s_axis_rx_tdata,
    input  wire s_axis_rx_tvalid,
    output wire [511:0] m_axis_tdata,
    output wire [34:0] m_axis_tuser,
    output wire m_axis_tlast,
    output wire m_axis_tvalid,
    input  wire m_axis_tready,
    output wire irq
);
  // An output is left open only where a fixed pair gives it nothing to report.
  // verilator lint_off PINCONNECTEMPTY
  top_golay_sounder #(
      .N(3),
      .LANES(8),
      .IN_WIDTH(8),
      .OUT_WIDTH(32),
      .SAMPLES_PER_CHIP(1),
      .ROTATE(0),
      .MAX_TAPS(128),
      .MAX_BLOCKS(32),
      .HISTORY(512),
      .MAX_SPAN_LOG2(2),
      .GEN_QAM_STAGES(1),
      .GEN_COEF_WIDTH(3),
      .GEN_OUT_WIDTH(3),
      .CORR_OUT_WIDTH(15),
      .CORR_COEF_WIDTH(3),
      .CORR_RUNTIME_DELAYS(0),
      .CORR_RUNTIME_WEIGHTS(1),
      .CORR_P(24'h30102),
      .CORR_KIND(16'h1121),
      .CORR_WEIGHTS(48'h2011c1a4b201)
  ) core (
      .clk(clk),
      .rst(rst),
      .s_axil_awaddr(s_axil_awaddr),
      .s_axil_awvalid(s_axil_awvalid),
      .s_axil_awready(s_axil_awready),
      .s_axil_wdata(s_axil_wdata),
      .s_axil_wstrb(s_axil_wstrb),
      .s_axil_wvalid(s_axil_wvalid),
      .s_axil_wready(s_axil_wready),
      .s_axil_bresp(s_axil_bresp),
      .s_axil_bvalid(s_axil_bvalid),
      .s_axil_bready(s_axil_bready),
      .s_axil_araddr(s_axil_araddr),
      .s_axil_arvalid(s_axil_arvalid),
      .s_axil_arready(s_axil_arready),
      .s_axil_rdata(s_axil_rdata),
      .s_axil_rresp(s_axil_rresp),
      .s_axil_rvalid(s_axil_rvalid),
      .s_axil_rready(s_axil_rready),
      .m_axis_tx_tdata(m_axis_tx_tdata),
      .m_axis_tx_tlast(m_axis_tx_tlast),
      .m_axis_tx_tvalid(m_axis_tx_tvalid),
      .m_axis_tx_tready(m_axis_tx_tready),
      .s_axis_rx_tdata(s_axis_rx_tdata),
      .s_axis_rx_tvalid(s_axis_rx_tvalid),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .irq(irq)
  );
  // verilator lint_on PINCONNECTEMPTY
endmodule

`default_nettype wire
