// Private to golay_gen and golay_psk_gen.
// Bit `index` of `bits`, or 0 if there is no such bit.
//
// Latency  One clock. The multiplexer is cut in two by its register: a bit of each group of four
//          is picked before it, and the group after it.

`default_nettype none

module golay_gen_pick #(
    parameter integer BITS = 11  // 2 or more
) (
    input wire clk,

    input  wire [        BITS-1:0] bits,
    input  wire [$clog2(BITS)-1:0] index,
    output wire                    picked
);

  localparam integer INDEX_WIDTH = $clog2(BITS);
  localparam integer GROUPS = (BITS + 3) / 4;

  // verilator lint_off UNUSEDSIGNAL
  wire [BITS+2:0] padded = {3'b0, bits};
  // verilator lint_on UNUSEDSIGNAL
  wire [INDEX_WIDTH+1:0] place = {2'b0, index};
  wire [GROUPS-1:0] chosen;
  reg [INDEX_WIDTH-1:0] number;
  always @(posedge clk) number <= place[INDEX_WIDTH+1:2];
  assign picked = |chosen;

  genvar g;
  generate
    for (g = 0; g < GROUPS; g = g + 1) begin : group
      localparam integer NUMBER = g;
      wire [3:0] four = padded[4*g+:4];
      reg candidate;
      always @(posedge clk) candidate <= four[place[1:0]];
      assign chosen[g] = candidate && number == NUMBER[INDEX_WIDTH-1:0];
    end
  endgenerate

endmodule

`default_nettype wire
