using System.Net;
using System.Net.Http.Json;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using Microsoft.Extensions.Logging;
using PricingDashboard.Web.Commands;
using PricingDashboard.Web.Hosting;
using PricingDashboard.Web.Tests.Api;

namespace PricingDashboard.Web.Tests.Hosting;

/// <summary>The program as an operator meets it.</summary>
[Trait("Speed", "Slow")]
public sealed class ProgramTests
{
    [Fact]
    public async Task Help_lists_every_command_and_version_gives_the_release()
    {
        var help = await ServerProcess.RunAsync("--help");
        var version = await ServerProcess.RunAsync("--version");
        Assert.Equal((0, 0), (help.ExitCode, version.ExitCode));
        Assert.All([.. CommandList.All.Select(command => command.Line), "--urls"], line =>
            Assert.Contains(line, help.Output, StringComparison.Ordinal)
        );
        Assert.Matches(@"^pricing-dashboard \d+\.\d+\.\d+", version.Output);
    }

    [Theory]
    [InlineData("bakcup", "There is no command 'bakcup'")]
    [InlineData("--Storage:Directroy=x", "There is no setting 'Storage:Directroy'")]
    public async Task A_mistake_gets_one_line(string argument, string message) =>
        await AssertRefusedAsync(message, argument);

    [Fact]
    public async Task A_busy_port_gets_one_line()
    {
        using var other = new TcpListener(IPAddress.Loopback, 0);
        other.Start();
        await AssertRefusedAsync(
            $"{other.LocalEndpoint}: address already in use",
            $"--urls=http://{other.LocalEndpoint}"
        );
    }

    [Fact]
    public async Task A_run_shows_in_the_metrics_and_the_log_is_json()
    {
        await using var server = await ServerProcess.StartAsync("--Logging:Format=json");
        using var http = new HttpClient { BaseAddress = server.Address };
        using var started = await http.PostAsJsonAsync("/api/runs", new { caseId = "sample-five-bus" });
        var id = (string)(await started.Content.ReadFromJsonAsync<JsonNode>())!["id"]!;
        Assert.Equal("done", (string?)(await http.FinishedAsync($"/api/runs/{id}"))["status"]);

        // The exporter caches its answer, and a request is counted only after it is answered.
        await Eventually.PassesAsync(async () =>
        {
            var metrics = await http.GetStringAsync("/metrics");
            Assert.Matches("""(?m)^pricing_runs\{.*status="done".*\} 1\b""", metrics);
            Assert.Matches(@"(?m)^pricing_intervals_waiting\S* 0\b", metrics);
            Assert.Matches("""(?m)^pricing_stage_duration_seconds_total\{.*stage=""", metrics);
            Assert.Matches("""(?m)^http_server_request_duration_seconds_count\{.*http_route="/api/runs""", metrics);
            Assert.DoesNotContain(id, metrics, StringComparison.Ordinal);
        });

        var events = server.Log.Select(line => JsonNode.Parse(line)!).ToList();
        Assert.Contains(events, entry =>
            (string?)entry["State"]?["address"] == server.Address.OriginalString && entry["Timestamp"] is not null
        );
    }

    [Fact]
    public void Text_in_the_log_cannot_start_a_line_or_steer_a_terminal()
    {
        using var log = new StringWriter { NewLine = "\n" };
        var failure = new InvalidOperationException("b\nforged");
        new TextLog().Write<string>(
            new(LogLevel.Error, "Runs", default, "a\nforged\u001b[2J", failure, (text, _) => text),
            null,
            log
        );

        var lines = log.ToString().TrimEnd().Split('\n');
        Assert.EndsWith(@"Error Runs: a\u000aforged\u001b[2J", lines[0], StringComparison.Ordinal);
        Assert.Equal("forged", lines[^1].Trim());
        Assert.All(lines[1..], line => Assert.StartsWith("    ", line, StringComparison.Ordinal));
    }

    private static async Task AssertRefusedAsync(string message, string argument)
    {
        var store = Directory.CreateTempSubdirectory("pricing-dashboard-");
        var (exitCode, output, error) = await ServerProcess.RunAsync(
            "--urls=http://127.0.0.1:0",
            $"--Storage:Directory={store}",
            "--Storage:LoadSamples=false",
            argument
        );
        store.Delete(recursive: true);
        Assert.Equal(1, exitCode);
        Assert.Contains(message, Assert.Single(error.TrimEnd().Split('\n')), StringComparison.Ordinal);
        Assert.DoesNotContain("Exception", output, StringComparison.Ordinal);
    }
}
