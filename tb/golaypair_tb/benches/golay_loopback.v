// A generator wired into a correlator, for simulation.
//
// GEN and CORR are macros: each is a core's name and its parameters. Every second sequence is
// replaced by silence, so that the correlator rings out before the next one.

`default_nettype none

module golay_loopback #(
    parameter integer LANES = 1,
    parameter integer COMMAND_WIDTH = 8,
    parameter integer GEN_FIELD = 8,
    parameter integer CORR_FIELD = 8
) (
    input wire clk,
    input wire rst,

    input  wire [COMMAND_WIDTH-1:0] s_axis_tdata,
    input  wire                     s_axis_tvalid,
    output wire                     s_axis_tready,

    output wire [LANES*4*CORR_FIELD-1:0] m_axis_tdata,
    output wire                          m_axis_tlast,
    output wire                          m_axis_tuser,
    output wire                          m_axis_tvalid,
    input  wire                          m_axis_tready
);

  wire [LANES*2*GEN_FIELD-1:0] link_tdata;
  wire link_tlast, link_tuser, link_tvalid, link_tready;

  `GEN gen (
      .clk(clk),
      .rst(rst),
      .s_axis_tdata(s_axis_tdata),
      .s_axis_tvalid(s_axis_tvalid),
      .s_axis_tready(s_axis_tready),
      .m_axis_tdata(link_tdata),
      .m_axis_tlast(link_tlast),
      .m_axis_tuser(link_tuser),
      .m_axis_tvalid(link_tvalid),
      .m_axis_tready(link_tready),
      .error()
  );

  reg silent;
  always @(posedge clk) begin
    if (link_tvalid && link_tready && link_tlast) silent <= !silent;
    if (rst) silent <= 1'b0;
  end
  wire [LANES*2*GEN_FIELD-1:0] channel = silent ? 0 : link_tdata;

  `CORR corr (
      .clk(clk),
      .rst(rst),
      .s_axis_config_tdata(),
      .s_axis_config_tvalid(1'b0),
      .s_axis_config_tready(),
      .s_axis_tdata(channel),
      .s_axis_tlast(link_tlast),
      .s_axis_tvalid(link_tvalid),
      .s_axis_tready(link_tready),
      .m_axis_tdata(m_axis_tdata),
      .m_axis_tlast(m_axis_tlast),
      .m_axis_tuser(m_axis_tuser),
      .m_axis_tvalid(m_axis_tvalid),
      .m_axis_tready(m_axis_tready),
      .error()
  );

  // For the wave viewer. They rest at zero between beats, which keeps the analog scale useful.
  wire signed [GEN_FIELD-1:0] lane0_gen_i, lane0_gen_q;
  wire signed [CORR_FIELD-1:0] lane0_ra_i, lane0_ra_q, lane0_rb_i, lane0_rb_q;
  assign {lane0_gen_q, lane0_gen_i} = link_tvalid && !rst ? channel[2*GEN_FIELD-1:0] : 0;
  assign {lane0_rb_q, lane0_rb_i, lane0_ra_q, lane0_ra_i} =
      m_axis_tvalid && !rst ? m_axis_tdata[4*CORR_FIELD-1:0] : 0;

endmodule

`default_nettype wire
