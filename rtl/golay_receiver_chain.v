// Private to golay_receiver.
// Sums a value of each frame along the blocks of a preamble, as a filter in transposed form.
//
// Sums     Sum 0, the head, takes the training field's blocks, and forgets a quarter of itself each
//          frame. Sum k is sum k - 1 of the frame before, plus the term of block k. Block 1 is the
//          last to use the training field's sequence, block 2 is -a, and 3 to 11 are the field.
// Output   `early` is the sum to the field's fifth block, and `late` to its last.
// Trials   TRIALS sets of sums take turns, one with each `enable`.
// Latency  One clock.

`default_nettype none

module golay_receiver_chain #(
    parameter integer TRIALS = 16,
    parameter integer RAM_DEPTH = 8,
    parameter [11:2] IS_B = 0,
    parameter [11:2] NEGATED = 0
) (
    input  wire       clk,
    input  wire       rst,
    input  wire       enable,
    input  wire [4:0] training,
    input  wire [4:0] closing,   // block 1
    input  wire [4:0] a,
    input  wire [4:0] b,
    output wire [8:0] head,
    output wire [8:0] early,
    output wire [8:0] late
);

  reg  [9*12-1:0] sums;
  wire [9*11-1:0] old;
  assign {head, early, late} = {sums[0+:9], sums[9*7+:9], sums[9*11+:9]};

  golay_delay #(
      .WIDTH(9 * 11),
      .DEPTH(TRIALS - 1),
      .RAM_DEPTH(RAM_DEPTH)
  ) other_trials (
      .clk(clk),
      .clear(rst),
      .enable(enable),
      .in(sums[0+:9*11]),
      .out(old)
  );

  function [8:0] wide(input [4:0] term);
    wide = {{4{term[4]}}, term};
  endfunction

  integer k;
  always @(posedge clk) begin
    if (enable) begin
      sums[0+:9] <= old[0+:9] - {{2{old[8]}}, old[8:2]} + wide(training);
      sums[9+:9] <= old[0+:9] + wide(closing);
      for (k = 2; k < 12; k = k + 1) begin
        if (NEGATED[k]) sums[9*k+:9] <= old[9*(k-1)+:9] - wide(IS_B[k] ? b : a);
        else sums[9*k+:9] <= old[9*(k-1)+:9] + wide(IS_B[k] ? b : a);
      end
    end
    if (rst) sums <= 0;
  end

endmodule

`default_nettype wire
