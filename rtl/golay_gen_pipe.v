// Delays a word by DEPTH clocks, always running. DEPTH 0 is a wire.
//
// Reset    None.
// Cost     DEPTH registers a bit.

`default_nettype none

module golay_gen_pipe #(
    parameter integer WIDTH = 1,
    parameter integer DEPTH = 1
) (
    // verilator lint_off UNUSEDSIGNAL
    input wire clk,
    // verilator lint_on UNUSEDSIGNAL

    input  wire [WIDTH-1:0] early,
    output wire [WIDTH-1:0] late
);

  generate
    if (DEPTH == 0) begin : direct
      assign late = early;
    end else if (DEPTH == 1) begin : single
      reg [WIDTH-1:0] word;
      always @(posedge clk) word <= early;
      assign late = word;
    end else begin : shifted
      reg [DEPTH*WIDTH-1:0] words;
      always @(posedge clk) words <= {words[(DEPTH-1)*WIDTH-1:0], early};
      assign late = words[(DEPTH-1)*WIDTH+:WIDTH];
    end
  endgenerate

endmodule

`default_nettype wire
