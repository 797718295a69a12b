// Private to golay_detect.
// The power of a complex sample as a logarithm: about 8 * log2(4 * (i^2 + q^2)), and 0 for zero.
// The magnitude is taken as the larger part plus half the smaller, and the size of a negative part
// as its ones' complement, which is one too small.
//
// Latency  4 + $clog2(WIDTH + 1) clocks; one sample a clock.
// Cost     No multiplier.

`default_nettype none

module golay_level #(
    parameter integer WIDTH = 20
) (
    input  wire                       clk,
    input  wire [          WIDTH-1:0] i,
    input  wire [          WIDTH-1:0] q,
    output wire [$clog2(WIDTH+1)+3:0] level
);

  localparam integer STAGES = $clog2(WIDTH + 1);

  reg [WIDTH-2:0] size_i, size_q, held_i, held_q, larger, half_smaller;
  reg [(1<<STAGES)-1:0] doubled;  // so that a magnitude of one differs from zero
  reg i_larger;

  // verilator lint_off UNUSEDSIGNAL
  wire [WIDTH-1:0] difference = {1'b0, size_q} - {1'b0, size_i};  // only its sign is wanted
  // verilator lint_on UNUSEDSIGNAL

  always @(posedge clk) begin
    size_i <= i[WIDTH-2:0] ^ {WIDTH - 1{i[WIDTH-1]}};
    size_q <= q[WIDTH-2:0] ^ {WIDTH - 1{q[WIDTH-1]}};

    held_i <= size_i;
    held_q <= size_q;
    i_larger <= difference[WIDTH-1];

    larger <= i_larger ? held_i : held_q;
    half_smaller <= (i_larger ? held_q : held_i) >> 1;

    doubled <= 0;
    doubled[WIDTH:1] <= {1'b0, larger} + {1'b0, half_smaller};
  end

  golay_log #(
      .STAGES  (STAGES),
      .FRACTION(4)
  ) log (
      .clk(clk),
      .value(doubled),
      .logarithm(level)
  );

endmodule

`default_nettype wire
