// Private to golay_receiver.
// A golay_corr for 802.11ad length 128 that never stalls, with no padding between its values.
//
// Data     A lane in is I, Q. A lane out is Ra.I, Ra.Q, Rb.I, Rb.Q, each seven bits wider.
// Latency  Eight clocks.

`default_nettype none

module golay_receiver_corr #(
    parameter integer LANES = 1,
    parameter integer WIDTH = 2,
    parameter integer BLOCK_DEPTH = 1024
) (
    input  wire                         clk,
    input  wire                         rst,
    input  wire                         in_valid,
    input  wire [    LANES*2*WIDTH-1:0] in,
    output wire                         out_valid,
    output reg  [LANES*4*(WIDTH+7)-1:0] out
);

  localparam integer OUT_WIDTH = WIDTH + 7;
  localparam integer IN_FIELD = 8 * ((WIDTH + 7) / 8), OUT_FIELD = 8 * ((OUT_WIDTH + 7) / 8);

  reg  [ LANES*2*IN_FIELD-1:0] in_fields;
  // The padding is not read.
  // verilator lint_off UNUSEDSIGNAL
  wire [LANES*4*OUT_FIELD-1:0] out_fields;
  // verilator lint_on UNUSEDSIGNAL

  // Loops in blocks, since Icarus is many times slower on a wide wire with many drivers.
  integer m, n;
  always @* begin
    in_fields = 0;
    for (m = 0; m < 2 * LANES; m = m + 1) in_fields[m*IN_FIELD+:WIDTH] = in[m*WIDTH+:WIDTH];
  end
  always @* begin
    for (n = 0; n < 4 * LANES; n = n + 1) begin
      out[n*OUT_WIDTH+:OUT_WIDTH] = out_fields[n*OUT_FIELD+:OUT_WIDTH];
    end
  end

  // The pair is golay_corr's default.
  // verilator lint_off PINCONNECTEMPTY
  golay_corr #(
      .LANES(LANES),
      .IN_WIDTH(WIDTH),
      .OUT_WIDTH(OUT_WIDTH),
      .BACKPRESSURE(0),
      .BLOCK_DEPTH(BLOCK_DEPTH)
  ) corr (
      .clk(clk),
      .rst(rst),
      .s_axis_config_tdata(120'd0),
      .s_axis_config_tvalid(1'b0),
      .s_axis_config_tready(),
      .s_axis_tdata(in_fields),
      .s_axis_tlast(1'b0),
      .s_axis_tvalid(in_valid),
      .s_axis_tready(),
      .m_axis_tdata(out_fields),
      .m_axis_tlast(),
      .m_axis_tuser(),
      .m_axis_tvalid(out_valid),
      .m_axis_tready(1'b1),
      .error()
  );
  // verilator lint_on PINCONNECTEMPTY

endmodule

`default_nettype wire
