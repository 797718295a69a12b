// golay_gen or golay_psk_gen, without back-pressure, gives what reference/gen.vh says for every
// command, LATENCY clocks later, with no idle clock between commands.
module prove_gen_values (input wire clk);
  `include "parameters.vh"
  `include "reference/gen.vh"
  `include "gen_ports.vh"

  // The beat that starts on this clock.
  reg [COMMAND-1:0] held;
  reg [N_MAX:0] next = 0;
  wire [COMMAND-1:0] command = next == 0 ? s_axis_tdata : held;
  wire starts = next != 0 || s_axis_tvalid;
  wire ends = next + 1 >= beats_of(command);
  always @(posedge clk) begin
    held <= command;
    next <= rst || !starts || ends ? 0 : next + 1'b1;
  end

  // The same, LATENCY clocks later.
  localparam TAG = COMMAND + N_MAX + 2;
  reg [LATENCY*TAG-1:0] tags;
  reg [LATENCY-1:0] started = 0;
  always @(posedge clk) begin
    tags <= {tags, command, next, ends};
    started <= rst ? 0 : {started, starts};
  end
  wire [COMMAND-1:0] due_command;
  wire [N_MAX:0] due_number;
  wire due_last;
  assign {due_command, due_number, due_last} = tags[(LATENCY-1)*TAG+:TAG];
  wire [DATA:0] expected = beat_of(due_command, due_number);

  wire marked = m_axis_tvalid && m_axis_tuser;
  reg flagged = 0;
  always @(posedge clk) flagged <= !rst && (error || marked);

  wire longest = m_axis_tvalid && m_axis_tlast && N_of(due_command) == N_MAX;
  always @*
    if (!rst) begin
      no_idle_clock : assert (s_axis_tready == (next == 0));
      on_time : assert (m_axis_tvalid == started[LATENCY-1]);
      error_follows_tuser : assert (flagged ? error : !error || marked);
      if (m_axis_tvalid) begin
        right_tlast : assert (m_axis_tlast == due_last);
        equals_eq_3 : assert ({m_axis_tuser, m_axis_tdata} == expected);
      end
      longest_sequence : cover (longest && !m_axis_tuser && m_axis_tdata != 0);
      illegal_command : cover (longest && !is_legal(due_command));
      if (QAM_STAGES > 0) overflow : cover (marked && is_legal(due_command));
    end
endmodule
