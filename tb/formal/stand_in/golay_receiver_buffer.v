// Takes the place of the receiver's buffer, with a window of one beat that may come at any time after
// `read`. By prove_receiver_window.v, the real one also sends one whole window for each `read`.
module golay_receiver_buffer #(
    parameter LANES = 1, READ_LANES = 1, WIDTH = 24, CLAIM_SAMPLES = 0, CLAIM_CLOCKS = 0, BLOCK_DEPTH = 0
) (
    input wire clk, rst, in_valid, claim, read, drop,
    input wire [LANES*WIDTH-1:0] in,
    input wire [10:0] first,
    output wire ready, out_valid,
    output wire [READ_LANES*WIDTH-1:0] out
);
  reg owed;
  wire now;
  assign {now, ready, out} = $anyseq;
  assign out_valid = owed && now;
  always @(posedge clk) owed <= !rst && (read || owed && !now);
endmodule
