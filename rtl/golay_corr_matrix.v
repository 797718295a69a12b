// Private to golay_corr and golay_compress.
// The general butterfly: p' = (conj(C) p - S q) / 2^DROP, q' = (conj(S) p + C q) / 2^DROP.
//
// Values   From the low end p.I, p.Q, q.I, q.Q; weights are C.I, C.Q, S.I, S.Q.
// Weights  WEIGHTS, or with RUNTIME the `weights` present at the last `load`.
// Latency  Three clocks.
// Cost     Sixteen real products. A constant of at most two signed binary digits takes one adder.

`default_nettype none

module golay_corr_matrix #(
    parameter integer IN_WIDTH = 8,
    parameter integer OUT_WIDTH = 12,
    parameter integer COEF_WIDTH = 4,
    parameter integer RING = 0,
    parameter integer RUNTIME = 0,
    parameter [4*COEF_WIDTH-1:0] WEIGHTS = 'hd113,
    parameter integer DROP = 0,
    parameter integer ROUND = 0
) (
    input  wire                    clk,
    // verilator lint_off UNUSEDSIGNAL
    input  wire                    load,
    input  wire [4*COEF_WIDTH-1:0] weights,
    // verilator lint_on UNUSEDSIGNAL
    input  wire [  4*IN_WIDTH-1:0] in,
    output reg  [ 4*OUT_WIDTH-1:0] out
);

  localparam integer WIDTH = OUT_WIDTH + DROP;
  localparam integer ENTRY_WIDTH = COEF_WIDTH + 1 + RING;
  localparam [WIDTH-1:0] ONE = 1;
  localparam signed [WIDTH-1:0] HALF = ROUND != 0 && DROP > 0 ? ONE << (DROP - 1) : 0;

  // Operands are signed and extend to the width of the result. The caller sizes OUT_WIDTH for the
  // total, so a term may wrap without harm.
  // verilator lint_off WIDTHEXPAND

  // An entry of the butterfly as a real 4 x 4 matrix. Multiplying by (x, y) is the block
  // [x, -y; y, x + RING y], and by its conjugate [x + RING y, y; -y, x].
  function signed [ENTRY_WIDTH-1:0] entry(input [4*COEF_WIDTH-1:0] matrix, input integer row,
                                          input integer column);
    reg signed [COEF_WIDTH-1:0] x, y;
    begin
      // C on the diagonal, S off it.
      x = matrix[(row/2==column/2?0 : 2)*COEF_WIDTH+:COEF_WIDTH];
      y = matrix[(row/2==column/2?1 : 3)*COEF_WIDTH+:COEF_WIDTH];
      if (row % 2 != column % 2) entry = (row % 2 == 0) == (column < 2) ? y : -y;
      else if (RING != 0 && (row % 2 == 0) == (column < 2)) entry = x + y;
      else entry = x;
      if (row < 2 && column >= 2) entry = -entry;
    end
  endfunction

  genvar row, column;
  generate
    for (row = 0; row < 4; row = row + 1) begin : rows
      for (column = 0; column < 4; column = column + 1) begin : term
        wire signed [IN_WIDTH-1:0] value = in[column*IN_WIDTH+:IN_WIDTH];
        reg signed  [   WIDTH-1:0] product;

        if (RUNTIME != 0) begin : loaded
          reg signed [ENTRY_WIDTH-1:0] factor;
          always @(posedge clk) begin
            if (load) factor <= entry(weights, row, column);
            product <= value * factor;
          end
        end else begin : fixed
          localparam signed [ENTRY_WIDTH-1:0] FACTOR = entry(WEIGHTS, row, column);
          localparam [ENTRY_WIDTH-1:0] SIZE = FACTOR < 0 ? -FACTOR : FACTOR;
          localparam [ENTRY_WIDTH-1:0] LOW = SIZE & -SIZE;
          localparam [ENTRY_WIDTH-1:0] BELOW = SIZE - LOW;
          localparam [ENTRY_WIDTH:0] ABOVE = SIZE + LOW;
          // verilator lint_off WIDTHTRUNC
          wire signed [WIDTH-1:0] low = value <<< $clog2(LOW);
          wire signed [WIDTH-1:0] below = value <<< $clog2(BELOW);
          wire signed [WIDTH-1:0] above = value <<< $clog2(ABOVE);
          always @(posedge clk) begin
            if (SIZE == 0) product <= 0;
            else if (BELOW == 0) product <= FACTOR < 0 ? -low : low;
            else if ((ABOVE & (ABOVE - 1)) == 0) product <= FACTOR < 0 ? low - above : above - low;
            else if ((BELOW & (BELOW - 1)) == 0) product <= FACTOR < 0 ? -below - low : below + low;
            else product <= value * FACTOR;
          end
          // verilator lint_on WIDTHTRUNC
        end
      end

      reg signed [WIDTH-1:0] from_p, from_q;
      always @(posedge clk) begin
        from_p <= term[0].product + term[1].product + HALF;
        from_q <= term[2].product + term[3].product;
        // verilator lint_off WIDTHTRUNC
        out[row*OUT_WIDTH+:OUT_WIDTH] <= (from_p + from_q) >>> DROP;
        // verilator lint_on WIDTHTRUNC
      end
    end
  endgenerate
  // verilator lint_on WIDTHEXPAND

endmodule

`default_nettype wire
