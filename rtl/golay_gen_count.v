// Private to golay_gen and golay_psk_gen.
// Counts the beats of a sequence: up on each clock with `enable`, or to zero with `restart`.
//
// Use      `used` has ones in the low bits that this sequence counts through, and changes only
//          with `restart`. `penultimate` says that those bits are all ones after the next step.
// Cost     Gates and no carry chain. What spans the whole count is worked out a clock ahead.

`default_nettype none

module golay_gen_count #(
    parameter integer WIDTH = 10
) (
    input wire clk,

    input wire             enable,
    input wire             restart,
    input wire [WIDTH-1:0] used,

    output reg  [WIDTH-1:0] count,
    output wire             penultimate
);

  localparam integer HALF = (WIDTH + 1) / 2;
  localparam [HALF-1:0] BEFORE_CARRY = {HALF{1'b1}} << 1;

  wire [WIDTH-1:0] toggles;
  // verilator lint_off UNUSEDSIGNAL
  reg carry;  // the low half is all ones
  // Padded, so that even the shortest count has a bit 2.
  wire [WIDTH+1:0] wide = {2'b0, count}, counted = {2'b0, used};
  // verilator lint_on UNUSEDSIGNAL

  // The bits from 2 up change only as the low two become 00, so this is right by the time of 10.
  reg upper_full;
  assign penultimate = !wide[0] && (!counted[1] || wide[1] && upper_full);

  always @(posedge clk) begin
    upper_full <= &(wide[WIDTH+1:2] | ~counted[WIDTH+1:2]);
    if (enable) {carry, count} <= {count[HALF-1:0] == BEFORE_CARRY, count ^ toggles};
    if (restart) {carry, count} <= 0;
  end

  genvar k;
  generate
    for (k = 0; k < WIDTH; k = k + 1) begin : position
      localparam integer FROM = k < HALF ? 0 : HALF;
      wire stepping = k < HALF || carry;
      if (k == FROM) begin : lowest
        assign toggles[k] = stepping;
      end else begin : higher
        assign toggles[k] = stepping && &count[k-1:FROM];
      end
    end
  endgenerate

endmodule

`default_nettype wire
