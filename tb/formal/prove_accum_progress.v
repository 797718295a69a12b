// golay_accum does not stay busy, whatever its settings, triggers, gaps in the input and stalls.
// A trigger passes through three phases, and each has its deadline:
//
//   waiting  ends soon after its first sample has arrived and the trigger before it has finished.
//   summing  ends after taps * block_count * repeats reads, none of which waits `period` beats.
//   sending  offers each beat soon. prove_accum.v shows that there are `taps` of them.
//
// A response can take 2^37 beats, far too many to search. So the proof is by induction, for which
// the harness must look inside the core, as prove_sounder_settings.v does. It is for one lane.
module prove_accum_progress (input wire clk);
  `include "parameters.vh"
  `include "accum_ports.vh"
  localparam BEAT_BITS = $clog2(MAX_TAPS), BLOCK_BITS = $clog2(MAX_BLOCKS);

  (* hierconn *) wire \dut.waiting , \dut.active , \dut.read ;
  wire waiting = \dut.waiting , active = \dut.active , read = \dut.read ;

  // The input, as late as the core counts it.
  reg [2:1] arrived = 0;
  always @(posedge clk) arrived <= {arrived[1], s_axis_tvalid && !rst};

  // Waiting. `ahead` is how far the input has passed the trigger's first sample, modulo 2^32.
  reg [31:0] newest = 0, named = 0, first = 0, ahead = 0;
  reg was_reset = 1, was_waiting = 0;
  (* hierconn *) wire [31:0] \dut.start , \dut.distance ;
  always @(posedge clk) begin
    newest <= rst ? -1 : arrived[1] ? newest + 1 : newest;
    if (!waiting) named <= trigger_index;
    first <= named - lead;
    ahead <= newest - \dut.start ;
    {was_reset, was_waiting} <= {rst, waiting && !rst};
  end
  deadline #(3) turn (clk, rst, waiting && !active && (!ahead[31] || error));

  // Summing. The next read is of this tap, block and pass. `overdue` counts the beats that it has
  // waited, from -period up.
  reg [BEAT_BITS-1:0] tap = 0;
  reg [BLOCK_BITS-1:0] block = 0;
  reg [15:0] passes_left = 0;
  reg signed [21:0] overdue = 0;
  reg summed = 0;
  wire summing = active && !summed;
  wire ends_window = tap + 1 == taps, ends_pass = ends_window && block + 1 == block_count;
  always @(posedge clk) begin
    overdue <= summing && !read ? overdue + arrived[2] : -period;
    if (summing && read) begin
      tap <= ends_window ? 0 : tap + 1;
      if (ends_window) block <= ends_pass ? 0 : block + 1;
      if (ends_pass) {summed, passes_left} <= {passes_left == 1, passes_left - 1'b1};
    end
    if (!active) {summed, tap, block} <= 0;
    if (!active) passes_left <= repeats;
  end
  always @* if (!rst && summing && !read) next_read : assert (overdue < 0);

  // Sending.
  deadline #(4) next_beat (clk, rst, active && summed && !m_axis_tvalid);

  // What the induction needs to know. These are proved with the rest, and not assumed.
  (* hierconn *) wire \dut.schedule.running , \dut.schedule.last_beat , \dut.schedule.next_is_last ;
  (* hierconn *) wire [BEAT_BITS-1:0] \dut.beat ;
  (* hierconn *) wire [BLOCK_BITS-1:0] \dut.block ;
  (* hierconn *) wire [15:0] \dut.schedule.repeats_left ;
  (* hierconn *) wire [21:0] \dut.schedule.backlog ;
  (* hierconn *) wire [8:0] \dut.last_tag.genblk1.plain.line ;
  (* hierconn *) wire [1:0] \dut.read_out.genblk1.plain.line ;
  wire [11:0] on_its_way = {m_axis_tvalid, \dut.read_out.genblk1.plain.line , \dut.last_tag.genblk1.plain.line };
  wire signed [21:0] backlog = \dut.schedule.backlog ;
  // Each window adds less than MAX_TAPS to the backlog, which so never wraps.
  wire signed [21:0] most = HISTORY + {~passes_left, block, {BEAT_BITS{1'b0}}};
  always @*
    if (!rst) begin
      busy_is_a_phase : assert (busy == (waiting || active));
      if (waiting && was_waiting) right_start : assert (\dut.start == first);
      if (!was_reset) right_distance : assert (\dut.distance == ahead);
      right_phase : assert (\dut.schedule.running == summing);
      one_beat_on_its_way : assert ($countones(on_its_way) == (active && summed));
      if (summing) begin
        is_legal : assert (taps >= 4 && taps <= MAX_TAPS && block_count <= MAX_BLOCKS && period != 0);
        in_range : assert (tap < taps && block < block_count && passes_left != 0);
        right_place : assert ({\dut.beat , \dut.block , \dut.schedule.repeats_left } == {tap, block, passes_left});
        right_ends : assert ({\dut.schedule.last_beat , \dut.schedule.next_is_last } == {ends_window, tap + 2 == taps});
        backlog_is_bounded : assert (overdue <= backlog && backlog <= most);
      end
      read_waits : cover (summing && !read && overdue == -1 && waiting);
      stalled_with_one_waiting : cover (m_axis_tvalid && !m_axis_tready && waiting && repeats == 2);
    end
endmodule
