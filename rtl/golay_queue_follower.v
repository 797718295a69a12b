// Private to the correlators and the generators.
// Holds part of each beat beside a golay_queue of the same LATENCY, which does the handshakes.
//
// Use      Give it that queue's `push` and m_axis_tready. Its own count says when it holds a beat,
//          so m_axis_tready meets no logic and may come from across the chip.
// Latency  One clock; one beat a clock.
// Reset    May come up to LATENCY clocks after the queue's, with any pushes in between.
// Cost     An inferred RAM as deep as the queue's.

`default_nettype none

module golay_queue_follower #(
    parameter integer WIDTH   = 8,
    parameter integer LATENCY = 8,
    // verilator lint_off UNUSEDPARAM
    parameter integer LUT_RAM = 0   // 1: the part makes RAM from LUTs
    // verilator lint_on UNUSEDPARAM
) (
    input wire clk,
    input wire rst,

    input wire             push,
    input wire [WIDTH-1:0] data,

    output wire [WIDTH-1:0] m_axis_tdata,
    input  wire             m_axis_tready
);

  localparam integer ADDRESS_WIDTH = $clog2(LATENCY + 5);

  // A ring. The beats held are those from `head` up to, but not including, `tail`. The queue admits
  // too few to fill the ring, so the word at the tail is free. `newest` is the place before it.
  reg [WIDTH-1:0] words[0:(1<<ADDRESS_WIDTH)-1];
  reg [ADDRESS_WIDTH-1:0] head, tail, newest;

`ifdef YOSYS
  // Yosys gives the RAM a copy of a head with no initial value, and m_axis_tready reaches that copy
  // through logic. Only with the copy can it use a block RAM, and an iCE40 has no other kind.
  generate
    if (LUT_RAM != 0) begin : uncopied
      initial head = 0;
    end
  endgenerate
`endif

  // To compare the addresses here would be too slow. Beats are held if the last clock with
  // m_axis_tready had some `left_over`, or if any has come since. An odd number of those changes the
  // tail's lowest bit, and any after that clock makes `marker` differ from what it had `seen`.
  reg left_over, marker, seen;
  wire holding = left_over || head[0] != tail[0] || marker != seen;

  wire [ADDRESS_WIDTH-1:0] head_toggles, tail_toggles;
  golay_queue_toggles #(
      .WIDTH(ADDRESS_WIDTH)
  ) head_step (
      .address(head),
      .toggles(head_toggles)
  );
  golay_queue_toggles #(
      .WIDTH(ADDRESS_WIDTH)
  ) tail_step (
      .address(tail),
      .toggles(tail_toggles)
  );

  // The head's step is a mask, so that m_axis_tready is the whole of its clock enable.
  always @(posedge clk) begin
    words[tail] <= data;
    if (push) {marker, newest, tail} <= {!seen, tail, tail ^ tail_toggles};
    if (m_axis_tready) begin
      head <= head ^ head_toggles & {ADDRESS_WIDTH{holding}};
      left_over <= holding && head != newest;
      seen <= marker;
    end
    if (rst) {head, tail, left_over, marker, seen} <= 0;
  end

  assign m_axis_tdata = words[head];

endmodule

`default_nettype wire
