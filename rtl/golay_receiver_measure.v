// Private to golay_receiver.
// Measures the carrier offset of a preamble that has just passed, from its last 22 symbols.
//
// Offset   The trial offset, plus the mean of what is left of the phase step from each symbol to
//          the next. A step counts if both are of the expected sequence. Where the tracker moved,
//          the steps so far are dropped, since they may not be the packet's. The unit is 2^-21 of
//          a turn a sample, and three times the sum of 21 steps stands for 64 times their mean.
// Flag     `incomplete` says that a block of the field was faint.
// Latency  `measured` follows `start` by 27 clocks. The outputs last until the next `start`.
// Cost     A RAM of the last 32 symbols.

`default_nettype none

module golay_receiver_measure #(
    parameter [11:2] IS_B = 0,
    parameter [11:2] NEGATED = 0
) (
    input wire clk,
    input wire rst,

    input wire       heard,
    input wire [7:0] phase,
    input wire       is_b,
    input wire       faint,
    input wire       moved,

    input wire       start,
    input wire [4:0] oldest,  // the number of the first of the 22 frames
    input wire [3:0] trial,
    input wire       control,

    output wire        measured,
    output reg  [15:0] offset,
    output reg         incomplete
);

  localparam integer SYMBOLS = 22;

  // Indexed by the clocks since `start`. Symbol n is fetched at n + 2, judged at n + 3, becomes a
  // step at n + 4, and is tripled at n + 5.
  // verilator lint_off UNUSEDSIGNAL
  wire [SYMBOLS+5:1] since;
  // verilator lint_on UNUSEDSIGNAL
  golay_pipe #(
      .DEPTH(SYMBOLS + 5),
      .FROM (1)
  ) tags (
      .clk(clk),
      .clear(rst),
      .in(start),
      .out(since)
  );
  assign measured = since[SYMBOLS+5];

  reg [10:0] history[0:31];
  reg [4:0] write_at, read_at, number;
  reg kind;
  reg [7:0] coarse;
  wire [31:0] b_blocks = {10'd0, IS_B, {12{kind}}}, negated_blocks = {10'd0, NEGATED, kind, 11'd0};

  reg [7:0] fetched_phase, now, expected, step;
  reg [9:0] tripled;
  reg fetched_b, fetched_faint, fetched_moved, want_b, negated, in_field;
  reg right, was_right, counts, adding;
  reg [5:3] restart;

  always @(posedge clk) begin
    if (heard) begin
      history[write_at] <= {moved, faint, is_b, phase};
      write_at <= write_at + 1'b1;
    end

    read_at <= start ? oldest : read_at + 1'b1;
    number  <= start ? 5'd0 : number + 1'b1;
    if (start) {kind, coarse} <= {control, {2'd0, trial, 2'd0} + {3'd0, trial, 1'b0} - 8'd45};

    {fetched_moved, fetched_faint, fetched_b, fetched_phase} <= history[read_at];
    {want_b, negated} <= {b_blocks[number], negated_blocks[number]};

    now <= fetched_phase ^ {negated, 7'd0};
    right <= fetched_b == want_b;
    restart <= {restart[4:3], fetched_moved || since[2]};
    in_field <= since[SYMBOLS-8] || (in_field && !since[SYMBOLS+1]);
    if (in_field && fetched_faint) incomplete <= 1'b1;
    if (start) incomplete <= 1'b0;

    expected <= now + coarse;
    was_right <= right;
    step <= now - expected;
    counts <= right && was_right;

    tripled <= counts ? {step[7], step, 1'b0} + {{2{step[7]}}, step} : 10'd0;

    adding <= since[4] || (adding && !since[SYMBOLS+4]);
    if (adding)
      offset <= restart[5] ? {{2{coarse[7]}}, coarse, 6'd0} : offset + {{6{tripled[9]}}, tripled};

    if (rst) {write_at, in_field, adding} <= 0;
  end

endmodule

`default_nettype wire
