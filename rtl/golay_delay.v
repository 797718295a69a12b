// Delays a word by DEPTH enabled clocks. With DEPTH 0 it is a wire.
//
// Latency  While `enable` is high, `out` is the `in` of DEPTH enables earlier.
// Clear    `out` reads zero until DEPTH more words have entered. Overrides `enable`.
// Cost     Registers below RAM_DEPTH, else one inferred RAM and two registers.

`default_nettype none

module golay_delay #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 32,
    parameter integer RAM_DEPTH = 16
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire             clk,
    input  wire             clear,
    input  wire             enable,
    // verilator lint_on UNUSEDSIGNAL
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);

  generate
    if (DEPTH == 0) begin : direct
      assign out = in;
    end else if (DEPTH < RAM_DEPTH || DEPTH < 3) begin : registers
      reg  [    DEPTH*WIDTH-1:0] line;
      wire [(DEPTH+1)*WIDTH-1:0] shifted = {line, in};
      always @(posedge clk) begin
        if (enable) line <= shifted[DEPTH*WIDTH-1:0];
        if (clear) line <= 0;
      end
      assign out = shifted[DEPTH*WIDTH+:WIDTH];
    end else begin : ram
      localparam integer LAST = DEPTH - 2;
      localparam integer ADDRESS_WIDTH = $clog2(LAST + 1);

      // The write trails the read by one address, so the two never collide.
      (* no_rw_check *) reg [WIDTH-1:0] ring[0:LAST];
      reg [ADDRESS_WIDTH-1:0] read_address, write_address;
      reg [WIDTH-1:0] fetched, masked;
      reg  filled;
      wire wrap = read_address == LAST[ADDRESS_WIDTH-1:0];

      always @(posedge clk) begin
        if (enable) begin
          ring[write_address] <= in;
          fetched <= ring[read_address];
          masked <= fetched;
          write_address <= read_address;
          read_address <= wrap ? 0 : read_address + 1'b1;
          if (wrap) filled <= 1'b1;
        end
        if (clear || !filled) masked <= 0;
        if (clear) begin
          read_address <= 0;
          write_address <= LAST[ADDRESS_WIDTH-1:0];
          filled <= 1'b0;
        end
      end
      assign out = masked;
    end
  endgenerate

endmodule

`default_nettype wire
