using System.Diagnostics;
using System.Net.Http.Json;
using System.Text.Json.Nodes;
using PricingDashboard.Formats;

namespace PricingDashboard.Benchmarks;

/// <summary>The product's API, as a user's script would call it.</summary>
internal sealed class Client(ServerProcess server) : IDisposable
{
    private static readonly TimeSpan LongestRun = TimeSpan.FromMinutes(30);

    private readonly HttpClient http = new() { BaseAddress = server.Address, Timeout = TimeSpan.FromMinutes(10) };

    /// <summary>Returns once the whole answer has arrived.</summary>
    public async Task<byte[]> UploadAsync(string route, IEnumerable<InputFile> files)
    {
        using var form = new MultipartFormDataContent();
        foreach (var file in files)
        {
            form.Add(new ByteArrayContent(file.Bytes), "file", file.Name);
        }

        return await ReadAsync(http.PostAsync(route, form));
    }

    public async Task<string> StoreAsync(IEnumerable<InputFile> files) =>
        IdOf(await UploadAsync("/api/cases?name=benchmark", files));

    public async Task<string> StartAsync(object request) =>
        IdOf(await ReadAsync(http.PostAsJsonAsync("/api/runs", request)));

    /// <summary>Starts a run and gives its id once it is done.</summary>
    public async Task<string> RunAsync(object request)
    {
        var id = await StartAsync(request);
        var waited = Stopwatch.StartNew();
        for (var pause = 2; waited.Elapsed < LongestRun; pause = Math.Min(50, 2 * pause))
        {
            var run = JsonNode.Parse(await GetAsync($"/api/runs/{id}"))!;
            switch ((string?)run["status"])
            {
                case "done":
                    return id;
                case "failed" or "cancelled":
                    throw new InvalidOperationException(run.ToJsonString());
            }

            await Task.Delay(pause);
        }

        throw new TimeoutException($"Waited {LongestRun.TotalMinutes} minutes for run {id} to finish.");
    }

    /// <summary>A run that has finished meanwhile refuses, which is as good.</summary>
    public async Task CancelAsync(string run) => (await http.PostAsync($"/api/runs/{run}/cancel", null)).Dispose();

    public Task<byte[]> GetAsync(string route) => ReadAsync(http.GetAsync(route));

    public void Dispose() => http.Dispose();

    private static string IdOf(byte[] answer) => (string)JsonNode.Parse(answer)!["id"]!;

    private static async Task<byte[]> ReadAsync(Task<HttpResponseMessage> sent)
    {
        using var response = await sent;
        return response.IsSuccessStatusCode
            ? await response.Content.ReadAsByteArrayAsync()
            : throw new InvalidOperationException(await response.Content.ReadAsStringAsync());
    }
}
