// A design of your own around golay_corr: it gives |Ra.I| + |Ra.Q| for each sample, which peaks at
// the end of each 802.11ad Ga128.

`default_nettype none

module peak_finder (
    input wire clk,
    input wire rst,

    input  wire [31:0] s_axis_tdata,
    input  wire        s_axis_tlast,
    input  wire        s_axis_tvalid,
    output wire        s_axis_tready,

    output wire [23:0] m_axis_tdata,
    output wire        m_axis_tlast,
    output wire        m_axis_tvalid,
    input  wire        m_axis_tready
);
  wire [95:0] correlations;
  wire signed [23:0] i = correlations[23:0], q = correlations[47:24];
  assign m_axis_tdata = (i < 0 ? -i : i) + (q < 0 ? -q : q);

  golay_corr correlator (
      .clk(clk),
      .rst(rst),
      .s_axis_config_tdata(120'd0),
      .s_axis_config_tvalid(1'b0),
      .s_axis_config_tready(),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tlast(s_axis_tlast),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .m_axis_tdata(correlations),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .error()
  );
endmodule

`default_nettype wire
