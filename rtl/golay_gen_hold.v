// Private to golay_gen and golay_psk_gen.
// Holds fields of the command that are not needed on a beat's first clock.
//
// Timing   `held` is the `offered` of the last clock with `take` high, from two clocks later on.
//          The extra clock lets the enable of so many bits come straight from registers.

`default_nettype none

module golay_gen_hold #(
    parameter integer WIDTH = 8
) (
    input wire clk,

    input  wire             take,
    input  wire [WIDTH-1:0] offered,
    output reg  [WIDTH-1:0] held
);

  localparam integer LOADS = 64;  // the most bits that one copy of the enable drives

  reg [WIDTH-1:0] waiting;
  always @(posedge clk) waiting <= offered;

  genvar low;
  generate
    for (low = 0; low < WIDTH; low = low + LOADS) begin : slice
      localparam integer BITS = WIDTH - low < LOADS ? WIDTH - low : LOADS;
      wire taking;
      golay_pipe #(
          .KEEP(WIDTH > LOADS ? 1 : 0)
      ) copy (
          .clk(clk),
          .clear(1'b0),
          .in(take),
          .out(taking)
      );
      always @(posedge clk) if (taking) held[low+:BITS] <= waiting[low+:BITS];
    end
  endgenerate

endmodule

`default_nettype wire
