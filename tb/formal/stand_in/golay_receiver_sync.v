// Takes the place of the receiver's search. Candidates come at any time, with any values, and each is
// decided on some later clock. As in the real one, a reset takes two clocks to stop a decision.
module golay_receiver_sync #(
    parameter LANES = 1, WIDTH = 12, ROTATED = 0, BLOCK_DEPTH = 1024
) (
    input wire clk, rst, valid,
    input wire [LANES*2*WIDTH-1:0] samples,
    input wire [7:0] squelch,
    output wire candidate, firm, decided, confirmed, control, incomplete,
    output wire [31:0] start,
    output wire [7:0] strength,
    output wire [15:0] offset
);
  // The two events alternate, with at least two idle clocks between.
  reg open, was_reset;
  reg [1:0] recent;
  wire now;
  assign {now, confirmed, control, incomplete, start, strength, offset} = $anyseq;
  assign firm = 1;
  assign candidate = now && !open && recent == 0;
  assign decided = now && (open && recent == 0 || was_reset);
  always @(posedge clk) begin
    was_reset <= rst;
    open <= !rst && (candidate || open && !decided);
    recent <= rst ? 3 : {recent, candidate || decided};
  end
endmodule
