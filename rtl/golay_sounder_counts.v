// Private to golay_sounder.
// Counts the samples received and the bursts dropped, and dates the sounder's own bursts.
//
// Stamp  The samples received before the first beat of a burst was taken, plus `delay`. It comes
//        two clocks after `launched`.
// Clear  Zeroes both counts two clocks later. A stop does not, so that they can be read after it.

`default_nettype none

module golay_sounder_counts #(
    parameter integer LANES = 1
) (
    input wire clk,
    input wire clear,

    input wire received,  // a beat came in on the clock before
    input wire lost,
    output wire [31:0] samples,
    output reg [31:0] dropped,

    input wire launched,
    input wire [23:0] delay,
    output wire stamp_valid,
    output reg [31:0] stamp
);

  localparam integer SHIFT = $clog2(LANES);

  reg [31-SHIFT:0] beats;
  reg clearing;
  assign samples = {beats, {SHIFT{1'b0}}};

  golay_pipe #(
      .DEPTH(2)
  ) launch_tag (
      .clk(clk),
      .clear(1'b0),
      .in(launched),
      .out(stamp_valid)
  );

  always @(posedge clk) begin
    stamp <= samples + {8'd0, delay};
    clearing <= clear;
    if (received) beats <= beats + 1'b1;
    if (lost) dropped <= dropped + 1'b1;
    if (clearing) begin
      beats   <= 0;
      dropped <= 32'd0;
    end
  end

endmodule

`default_nettype wire
