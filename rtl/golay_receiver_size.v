// Private to golay_receiver.
// About the magnitude of a complex value: its larger part plus half the smaller. A negative part
// counts as its ones' complement, which is one too small.
//
// Latency  Four clocks.

`default_nettype none

module golay_receiver_size #(
    parameter integer WIDTH = 9
) (
    input  wire             clk,
    input  wire [WIDTH-1:0] i,
    input  wire [WIDTH-1:0] q,
    output reg  [WIDTH-1:0] size
);

  reg [WIDTH-2:0] size_i, size_q, held_i, held_q, larger, half_smaller;
  reg i_larger;

  // Written as logic, since for a few bits that is half the size of a carry chain.
  function exceeds(input [WIDTH-2:0] x, input [WIDTH-2:0] y);
    integer k;
    begin
      exceeds = 1'b0;
      for (k = 0; k < WIDTH - 1; k = k + 1) if (x[k] != y[k]) exceeds = x[k];
    end
  endfunction

  always @(posedge clk) begin
    size_i <= i[WIDTH-2:0] ^ {WIDTH - 1{i[WIDTH-1]}};
    size_q <= q[WIDTH-2:0] ^ {WIDTH - 1{q[WIDTH-1]}};

    {held_i, held_q, i_larger} <= {size_i, size_q, exceeds(size_i, size_q)};

    larger <= i_larger ? held_i : held_q;
    half_smaller <= (i_larger ? held_q : held_i) >> 1;

    size <= {1'b0, larger} + {1'b0, half_smaller};
  end

endmodule

`default_nettype wire
