// Private to golay_accum and golay_detect.
// A RAM with one write port and one read port, and the registers that each kind needs for speed.
//
// Timing  write_data follows `write` and write_address by one clock. read_data follows `zero` and
//         read_address by two. A read and a write asked for together give the old word. A word that
//         is read on the clock after its write was asked for is undefined.
// Cost    One inferred RAM.

`default_nettype none

module golay_ram #(
    parameter integer WIDTH         = 8,
    parameter integer ADDRESS_WIDTH = 4,
    parameter integer ZEROING       = 1   // 0 ignores `zero`, and saves its logic
) (
    input  wire                     clk,
    input  wire                     write,
    input  wire [ADDRESS_WIDTH-1:0] write_address,
    input  wire [        WIDTH-1:0] write_data,
    input  wire                     zero,           // read zero in place of the word
    input  wire [ADDRESS_WIDTH-1:0] read_address,
    output reg  [        WIDTH-1:0] read_data
);

  // Tools make a block RAM of this many words or more. Its output is so slow that a register must
  // follow it directly, so the read's other register goes after the RAM and not before it.
  localparam integer BLOCK_WORDS = 128;

  generate
    if (1 << ADDRESS_WIDTH < BLOCK_WORDS) begin : distributed
      reg [WIDTH-1:0] words[0:(1<<ADDRESS_WIDTH)-1];
      wire [ADDRESS_WIDTH-1:0] write_at, read_at;
      wire writing, zeroing;

      // Merged across a row of RAMs, each of these registers would drive hundreds of loads.
      golay_pipe #(
          .WIDTH(2 * ADDRESS_WIDTH + 2),
          .KEEP (1)
      ) controls (
          .clk(clk),
          .clear(1'b0),
          .in({write, write_address, zero, read_address}),
          .out({writing, write_at, zeroing, read_at})
      );

      always @(posedge clk) begin
        if (writing) words[write_at] <= write_data;
        read_data <= ZEROING != 0 && zeroing ? {WIDTH{1'b0}} : words[read_at];
      end
    end else begin : block
      // These tell Yosys and Quartus to add no logic for a read that meets a write.
      (* no_rw_check, ramstyle = "no_rw_check" *)
      reg [WIDTH-1:0] words[0:(1<<ADDRESS_WIDTH)-1];
      reg [WIDTH-1:0] fetched;
      reg [ADDRESS_WIDTH-1:0] write_at;
      reg writing;

      // The block's own reset gives the zero. With no reset, read_data fits most tiles beside it.
      always @(posedge clk) begin
        {writing, write_at} <= {write, write_address};
        if (writing) words[write_at] <= write_data;
        fetched   <= ZEROING != 0 && zero ? {WIDTH{1'b0}} : words[read_address];
        read_data <= fetched;
      end
    end
  endgenerate

endmodule

`default_nettype wire
