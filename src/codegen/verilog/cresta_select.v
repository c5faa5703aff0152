// Chooses the repair once the test has finished. It visits one strategy a
// clock, and keeps each usable one that is cheaper than all before it.

`default_nettype none

module cresta_select #(
    parameter STRATEGIES = 2,
    parameter INDEX_BITS = 1,
    parameter COST_BITS  = 1
) (
    input  wire                  clk,
    input  wire                  rst_n,
    input  wire                  start,
    input  wire                  finish,
    output wire                  collecting,  // faults are being taken
    output reg  [INDEX_BITS-1:0] strategy,    // the one being visited
    input  wire                  usable,      // it covers every fault with healthy spares
    input  wire [COST_BITS-1:0]  cost,
    output wire                  keep,        // it is the best so far
    output wire                  done,
    output wire                  repairable
);

    localparam [1:0] COLLECT = 2'b00, SCAN = 2'b01, DONE = 2'b10;
    localparam [INDEX_BITS-1:0] LAST = STRATEGIES - 1;

    reg [1:0]           state;
    reg                 found;
    reg [COST_BITS-1:0] least;

    assign collecting = state == COLLECT;
    assign keep       = state == SCAN && usable && (!found || cost < least);
    assign done       = state == DONE;
    assign repairable = done && found;

    always @(posedge clk or negedge rst_n)
        if (!rst_n) begin
            state    <= COLLECT;
            strategy <= {INDEX_BITS{1'b0}};
            found    <= 1'b0;
        end else if (start) begin
            state    <= COLLECT;
            strategy <= {INDEX_BITS{1'b0}};
            found    <= 1'b0;
        end else if (state == COLLECT) begin
            if (finish) state <= SCAN;
        end else if (state == SCAN) begin
            if (keep) found <= 1'b1;
            if (strategy == LAST) state <= DONE;
            else strategy <= strategy + 1'b1;
        end

    // No reset: nothing reads it until a repair is found.
    always @(posedge clk)
        if (keep) least <= cost;

endmodule

`default_nettype wire
