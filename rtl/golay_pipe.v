// Private to the library's cores, which share it.
// Delays a word by a chain of registers.
//
// Output   Word t of the chain is the `in` of t clocks ago, and word 0 is `in` itself. `out` holds
//          words FROM to DEPTH, the earliest clock lowest. So by default it is the last word alone,
//          and a one-bit tag can be read as `wire [DEPTH:FROM] tag`, with its age as the index.
// Clear    Zeroes every register on the next clock.
// Keep     With KEEP, synthesis may not merge the registers with others that hold the same value.
//          A signal with too many loads for one register is copied in that way.
// Cost     DEPTH * WIDTH registers, and never a RAM. For a long delay, see golay_delay.

`default_nettype none

module golay_pipe #(
    parameter integer WIDTH = 1,
    parameter integer DEPTH = 1,      // 0 is a wire
    parameter integer FROM  = DEPTH,
    parameter integer KEEP  = 0
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire                            clk,
    input  wire                            clear,
    // verilator lint_on UNUSEDSIGNAL
    input  wire [               WIDTH-1:0] in,
    output wire [(DEPTH-FROM+1)*WIDTH-1:0] out
);

  generate
    if (DEPTH == 0) begin : direct
      assign out = in;
    end else if (KEEP == 0) begin : plain
      reg  [    DEPTH*WIDTH-1:0] line;
      wire [(DEPTH+1)*WIDTH-1:0] words = {line, in};
      always @(posedge clk) line <= clear ? 0 : words[DEPTH*WIDTH-1:0];
      assign out = words[(DEPTH+1)*WIDTH-1:FROM*WIDTH];
    end else begin : kept
      // Vivado reads `keep` on the declaration, Quartus `preserve` and `dont_merge`, and Synplify
      // and Gowin `syn_preserve`. Yosys needs it on the block, and here would keep unused bits.
`ifndef YOSYS
      (* keep = "true", preserve, dont_merge, syn_preserve = 1 *)
`endif
      reg  [    DEPTH*WIDTH-1:0] line;
      wire [(DEPTH+1)*WIDTH-1:0] words = {line, in};
      (* keep *)
      always @(posedge clk) line <= clear ? 0 : words[DEPTH*WIDTH-1:0];
      assign out = words[(DEPTH+1)*WIDTH-1:FROM*WIDTH];
    end
  endgenerate

endmodule

`default_nettype wire
