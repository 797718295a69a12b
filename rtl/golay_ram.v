// Private to golay_accum and golay_detect.
// A RAM with one write port and one read port, which registers its own copy of the controls.
//
// Timing  write_data follows `write` and write_address by one clock. read_data follows `zero` and
//         read_address by two. A read and a write asked for together give the old word.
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

endmodule

`default_nettype wire
