// Private to golay_corr.
// The RAM of a run-time delay: BANKS rings in a row, which share an address. It is cut into the
// slices that route best, which changes nothing at the ports.
//
//   Clock  Of an access
//   0      `address`, `write` and `filled`. Each slice takes its own copy of them.
//   1      Each bank reads its word at that address. With `write`, `in` replaces the first bank's
//          word, and each word that is replaced moves on to the next bank.
//   2      `out` is the word that the first bank read, or with `whole_row` the last. It is zero
//          unless `filled`. With `bypass`, it is `passing`. Those three are read on clock 1.

`default_nettype none

module golay_corr_ring #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 16,  // of each bank; 2 or more
    parameter integer BANKS = 4
) (
    input wire clk,

    input wire [$clog2(DEPTH)-1:0] address,
    input wire                     write,
    input wire                     filled,

    input wire [WIDTH-1:0] in,
    input wire             whole_row,
    input wire             bypass,
    input wire [WIDTH-1:0] passing,

    output reg [WIDTH-1:0] out
);

  // In a RAM made of LUTs, the address drives a LUT for every bit of every bank. A deep bank
  // becomes block RAM, which has few loads and would be wasted on narrow slices.
  localparam integer LOADS = 64;
  localparam integer WIDEST = DEPTH <= 16 ? (LOADS + BANKS - 1) / BANKS : WIDTH;

  genvar low, b;
  generate
    for (low = 0; low < WIDTH; low = low + WIDEST) begin : slice
      localparam integer BITS = WIDTH - low < WIDEST ? WIDTH - low : WIDEST;
      wire [$clog2(DEPTH)-1:0] at;
      wire writing, empty;
      golay_pipe #(
          .WIDTH($clog2(DEPTH) + 2),
          .KEEP (WIDTH > WIDEST ? 1 : 0)
      ) copy (
          .clk(clk),
          .clear(1'b0),
          .in({address, write, !filled}),
          .out({at, writing, empty})
      );

      for (b = 0; b < BANKS; b = b + 1) begin : bank
        reg [BITS-1:0] words[0:DEPTH-1];
        wire [BITS-1:0] old = words[at];
        if (b == 0) begin : first
          always @(posedge clk) if (writing) words[at] <= in[low+:BITS];
        end else begin : later
          always @(posedge clk) if (writing) words[at] <= bank[b-1].old;
        end
      end

      wire [BITS-1:0] delayed = BANKS > 1 && whole_row ? bank[BANKS-1].old : bank[0].old;
      always @(posedge clk) out[low+:BITS] <= bypass ? passing[low+:BITS] : empty ? 0 : delayed;
    end
  endgenerate

endmodule

`default_nettype wire
