// Takes the place of the receiver's taps, for the stand-in buffer's window of one beat.
module golay_receiver_taps #(
    parameter LANES = 1, WIDTH = 20, BLOCK_DEPTH = 0
) (
    input wire clk, rst, valid, advance,
    input wire [LANES*4*WIDTH-1:0] correlations,
    output reg done,
    output wire [LANES*2*(WIDTH+3)-1:0] taps
);
  assign taps = $anyseq;
  always @(posedge clk) done <= valid && !rst;
endmodule
