// Private to golay_gen and golay_psk_gen.
// Adds TERMS numbers modulo M in a pipelined tree. Each must be below M.
//
// Latency  ceil(log2(TERMS)) clocks.

`default_nettype none

module golay_gen_sum #(
    parameter integer M = 4,
    parameter integer TERMS = 2  // 2 or more
) (
    input wire clk,

    input  wire [TERMS*$clog2(M)-1:0] terms,
    output wire [      $clog2(M)-1:0] sum
);

  localparam integer WIDTH = $clog2(M);
  localparam integer LEAVES = 1 << $clog2(TERMS);

  // A heap: node i adds nodes 2i and 2i + 1.
  wire [WIDTH-1:0] node[1:2*LEAVES-1];
  assign sum = node[1];

  genvar i;
  generate
    for (i = 0; i < LEAVES; i = i + 1) begin : leaf
      if (i < TERMS) begin : term
        assign node[LEAVES+i] = terms[i*WIDTH+:WIDTH];
      end else begin : padding
        assign node[LEAVES+i] = 0;
      end
    end
    for (i = 1; i < LEAVES; i = i + 1) begin : adder
      wire [WIDTH:0] whole = {1'b0, node[2*i]} + {1'b0, node[2*i+1]};
      wire wraps = M != 1 << WIDTH && whole >= M[WIDTH:0];
      reg [WIDTH-1:0] total;
      always @(posedge clk) total <= wraps ? whole[WIDTH-1:0] - M[WIDTH-1:0] : whole[WIDTH-1:0];
      assign node[i] = total;
    end
  endgenerate

endmodule

`default_nettype wire
