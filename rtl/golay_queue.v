// Private to the correlators and the generators.
// Gives back-pressure to a pipeline that never stops, by admitting only what it has room for.
//
// Use      A beat enters the pipeline when `request` and `ready` are high, and must arrive here
//          with `push` LATENCY clocks later.
// Latency  One clock; one beat a clock.
// Reset    Drops the beats held. Reset the pipeline with it.
// Cost     An inferred RAM of LATENCY + 5 words, rounded up to a power of two.

`default_nettype none

module golay_queue #(
    parameter integer WIDTH   = 8,
    parameter integer SLICES  = 1,
    parameter integer LATENCY = 8,
    // verilator lint_off UNUSEDPARAM
    parameter integer LUT_RAM = 0   // 1: the part makes RAM from LUTs
    // verilator lint_on UNUSEDPARAM
) (
    input wire clk,
    input wire rst,

    input  wire request,
    output reg  ready,

    input wire [      SLICES-1:0] push,  // copies of one signal
    input wire [SLICES*WIDTH-1:0] data,

    output wire [SLICES*WIDTH-1:0] m_axis_tdata,
    output wire                    m_axis_tvalid,
    input  wire                    m_axis_tready
);

  localparam integer ADDRESS_WIDTH = $clog2(LATENCY + 5);
  localparam integer DEPTH = 1 << ADDRESS_WIDTH;
  // Three beats may enter before `ready` answers, and one word always stays free.
  localparam integer LIMIT = DEPTH - 3;
  // Bit k: k < LIMIT. To look that up takes no carry chain.
  localparam [DEPTH-1:0] HAS_ROOM = {DEPTH{1'b1}} >> (DEPTH - LIMIT);

  // `booked` counts the beats admitted, and `held` those pushed, that have not gone out. Both learn
  // of a handshake a clock late, from `entered` and `left`: m_axis_tready may come from far away,
  // with no time to pass through a counter.
  reg [ADDRESS_WIDTH-1:0] booked, held;
  reg entered, left;
  wire pop = m_axis_tvalid && m_axis_tready;

  // A step down toggles the same bits as a step up of the inverted count.
  wire [ADDRESS_WIDTH-1:0] booked_toggles, held_toggles;
  golay_queue_toggles #(
      .WIDTH(ADDRESS_WIDTH)
  ) booked_step (
      .address(booked ^ {ADDRESS_WIDTH{left}}),
      .toggles(booked_toggles)
  );
  golay_queue_toggles #(
      .WIDTH(ADDRESS_WIDTH)
  ) held_step (
      .address(held ^ {ADDRESS_WIDTH{left}}),
      .toggles(held_toggles)
  );

  // A beat is on offer if the last clock with m_axis_tready had some `left_over`, or if one has
  // `arrived` since. With two registers, m_axis_tready meets at most one gate on its way to them.
  reg left_over, arrived;
  assign m_axis_tvalid = left_over || arrived;

  always @(posedge clk) begin
    entered <= request && ready;
    left <= pop;
    if (entered != left) booked <= booked ^ booked_toggles;
    ready <= HAS_ROOM[booked];
    if (push[0] != left) held <= held ^ held_toggles;
    if (m_axis_tready) left_over <= m_axis_tvalid && held != (left ? 2 : 1);
    arrived <= push[0] || arrived && !m_axis_tready;
    if (rst) begin
      entered <= 1'b0;
      left <= 1'b0;
      booked <= 0;
      held <= 0;
      ready <= 1'b0;
      {left_over, arrived} <= 0;
    end
  end

  // Each slice has its own addresses, so that no net reaches the whole width.
  genvar index;
  generate
    for (index = 0; index < SLICES; index = index + 1) begin : slice
      reg [WIDTH-1:0] words[0:DEPTH-1];
      reg [ADDRESS_WIDTH-1:0] head, tail;
`ifdef YOSYS
      if (LUT_RAM != 0) begin : uncopied
        initial head = 0;  // golay_queue_follower says why
      end
`endif
      always @(posedge clk) begin
        // The word at the tail is free, so the write needs no enable.
        words[tail] <= data[index*WIDTH+:WIDTH];
        if (push[index]) tail <= tail + 1'b1;
        if (pop) head <= head + 1'b1;
        if (rst) begin
          head <= 0;
          tail <= 0;
        end
      end
      assign m_axis_tdata[index*WIDTH+:WIDTH] = words[head];
    end
  endgenerate

endmodule

`default_nettype wire
