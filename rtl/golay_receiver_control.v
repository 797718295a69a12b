// Private to golay_receiver.
// Decides which candidates are served, and counts the others.
//
// Rule     A candidate claims the buffer, if that is ready. When the candidate is decided, it is
//          served if it has the claim, is confirmed, and the result before it has been sent.
//          If not, it is missed, unless it is neither confirmed nor firm: that is most often noise.

`default_nettype none

module golay_receiver_control (
    input wire clk,
    input wire rst,

    input wire candidate,
    input wire decided,
    input wire confirmed,
    input wire firm,
    input wire ready,
    input wire sent,

    output reg        claim,
    output reg        serve,
    output reg        drop,
    output reg [15:0] missed
);

  reg undecided;  // without it, a decision from before a reset could be counted after it
  reg claimed, busy, miss;
  wire served = claimed && confirmed && !busy;

  always @(posedge clk) begin
    claim <= candidate && ready;
    serve <= decided && served;
    drop  <= decided && !served && claimed;
    miss  <= decided && !served && undecided && (confirmed || firm);
    if (candidate || decided) undecided <= candidate;
    if (claim || decided) claimed <= claim;
    if (serve || sent) busy <= serve;
    if (miss) missed <= missed + 1'b1;
    if (rst) {claim, serve, drop, miss, undecided, claimed, busy, missed} <= 0;
  end

endmodule

`default_nettype wire
