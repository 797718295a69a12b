// Private to golay_corr, golay_compress and golay_receiver.
// Delays a word by DEPTH enabled clocks. With DEPTH 0 it is a wire.
//
// Latency  While `enable` is high, `out` is the `in` of DEPTH enables earlier.
// Clear    `out` reads zero until DEPTH more words have entered. Overrides `enable`.
// Cost     Registers below RAM_DEPTH. Then, below BLOCK_DEPTH, a chain of RAMs of up to 16 words,
//          which tools build from LUTs. From there on one RAM, which they make a block RAM.

`default_nettype none

module golay_delay #(
    parameter integer WIDTH = 8,
    parameter integer DEPTH = 32,
    parameter integer RAM_DEPTH = 16,
    parameter integer BLOCK_DEPTH = 512,
    parameter integer UNGATED = 0  // 1: a faster block RAM, for two LUTs and a register a bit
) (
    // verilator lint_off UNUSEDSIGNAL
    input  wire             clk,
    input  wire             clear,
    input  wire             enable,
    // verilator lint_on UNUSEDSIGNAL
    input  wire [WIDTH-1:0] in,
    output wire [WIDTH-1:0] out
);

  genvar k;
  generate
    if (DEPTH == 0) begin : direct
      assign out = in;
    end else if (DEPTH < RAM_DEPTH || DEPTH < 4) begin : registers
      reg  [    DEPTH*WIDTH-1:0] line;
      wire [(DEPTH+1)*WIDTH-1:0] shifted = {line, in};
      always @(posedge clk) begin
        if (enable) line <= shifted[DEPTH*WIDTH-1:0];
        if (clear) line <= 0;
      end
      assign out = shifted[DEPTH*WIDTH+:WIDTH];
    end else begin : ram
      // A link is a ring and the register after it, `masked`. A block RAM has two more between
      // them. `fetched` is inside the block, whose output takes most of a clock. So `captured` must
      // lie beside the block, but registers pack together only if their resets and enables agree.
      // It has no reset. UNGATED frees it of the enable too, and clears its neighbours by masks. It
      // is then right only on the clock after an enable, and `saved` keeps its word until the next.
      localparam BLOCK = DEPTH >= BLOCK_DEPTH && DEPTH > 4;
      localparam integer BETWEEN = BLOCK ? 2 : 0;
      localparam integer LINKS = BLOCK ? 1 : (DEPTH + 16) / 17;

      for (k = 0; k < LINKS; k = k + 1) begin : link
        localparam integer LAST = (DEPTH + k) / LINKS - 2 - BETWEEN;
        localparam integer ADDRESS_WIDTH = $clog2(LAST + 1);

        reg [WIDTH-1:0] ring[0:LAST];
        reg [ADDRESS_WIDTH-1:0] address;
        reg [WIDTH-1:0] fetched, captured, saved, masked;
        reg stepped;
        wire [WIDTH-1:0] waiting = UNGATED == 0 || stepped ? captured : saved;
        reg [2:0] filled;  // a word has come round to the ring's output, fetched, captured
        wire [WIDTH-1:0] word;
        wire wrap = address == LAST[ADDRESS_WIDTH-1:0];

        if (k == 0) begin : first
          assign word = in;
        end else begin : later
          assign word = link[k-1].masked;
        end

        always @(posedge clk) begin
          {stepped, saved} <= {enable, waiting};
          if (enable || UNGATED != 0) captured <= fetched;
          if (enable) begin
            ring[address] <= word;
            fetched <= ring[address];
          end
          if (UNGATED == 0) begin
            if (enable) begin
              masked  <= BLOCK ? waiting : ring[address];
              address <= wrap ? 0 : address + 1'b1;
              filled  <= {filled[1:0], filled[0] || wrap};
            end
            if (clear || !filled[BETWEEN]) masked <= 0;
            if (clear) begin
              address <= 0;
              filled  <= 0;
            end
          end else if (enable || clear) begin
            masked  <= (BLOCK ? waiting : ring[address]) & {WIDTH{filled[BETWEEN] && !clear}};
            address <= (address + 1'b1) & {ADDRESS_WIDTH{!wrap && !clear}};
            filled  <= {filled[1:0], filled[0] || wrap} & {3{!clear}};
          end
        end
      end
      assign out = link[LINKS-1].masked;
    end
  endgenerate

endmodule

`default_nettype wire
