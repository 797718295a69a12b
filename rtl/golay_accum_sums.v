// Private to golay_accum.
// The sums of one part (I or Q) of one lane: a RAM, and the adder that goes round it.
//
//   Clock  Belongs to one beat
//   0      read_address and `first`
//   2      `stored`, which is zero if `first`; term and `negated`; `write` and write_address
//   3      the new sum, which goes into the RAM
//   4      `wrapped`, if that sum did
//
// A negated term arrives inverted bit by bit, and a carry completes its two's complement.

`default_nettype none

module golay_accum_sums #(
    parameter integer IN_WIDTH = 20,
    parameter integer OUT_WIDTH = 32,
    parameter integer ADDRESS_WIDTH = 7
) (
    input wire clk,

    input wire [ADDRESS_WIDTH-1:0] read_address,
    input wire first,
    output wire [OUT_WIDTH-1:0] stored,

    input wire [IN_WIDTH-1:0] term,
    input wire negated,
    input wire write,
    input wire [ADDRESS_WIDTH-1:0] write_address,
    output reg wrapped
);

  reg [OUT_WIDTH-1:0] sum;
  reg same_sign, was_negative;

  golay_ram #(
      .WIDTH(OUT_WIDTH),
      .ADDRESS_WIDTH(ADDRESS_WIDTH)
  ) sums (
      .clk(clk),
      .write(write),
      .write_address(write_address),
      .write_data(sum),
      .zero(first),
      .read_address(read_address),
      .read_data(stored)
  );

  always @(posedge clk) begin
    sum <= stored + {{(OUT_WIDTH - IN_WIDTH) {term[IN_WIDTH-1]}}, term}
        + {{(OUT_WIDTH - 1) {1'b0}}, negated};
    same_sign <= stored[OUT_WIDTH-1] == term[IN_WIDTH-1];
    was_negative <= stored[OUT_WIDTH-1];
    wrapped <= same_sign && sum[OUT_WIDTH-1] != was_negative;
  end

endmodule

`default_nettype wire
