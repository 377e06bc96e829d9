using System.Net;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Identity;
using Microsoft.AspNetCore.Mvc.Testing;
using Microsoft.Extensions.DependencyInjection;
using PricingDashboard.Storage;
using PricingDashboard.Storage.Database;

namespace PricingDashboard.Web.Tests.Access;

/// <summary>
/// The application in memory under the given "key=value" settings. It opens no socket, whatever its URLs say.
/// </summary>
public class AccessServer(params string[] settings) : WebApplicationFactory<Program>
{
    public const string Password = "a long enough password";
    public const string Everywhere = "urls=http://0.0.0.0:5080";

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("pricing-access-");

    public static Task<HttpResponseMessage> PostAsync(
        HttpClient client,
        string path,
        params (string Name, string Value)[] fields
    ) =>
        client.PostAsync(
            path,
            new FormUrlEncodedContent(fields.Select(field => KeyValuePair.Create(field.Name, field.Value)))
        );

    public static async Task<int> StatusAsync(HttpClient client, string method, string path, params string[] headers)
    {
        using var request = new HttpRequestMessage(new(method), path);
        foreach (var header in headers.Select(header => header.Split(": ")))
        {
            request.Headers.TryAddWithoutValidation(header[0], header[1]);
        }

        using var response = await client.SendAsync(request);
        return (int)response.StatusCode;
    }

    public T Get<T>()
        where T : notnull => Services.GetRequiredService<T>();

    public HttpClient Browser() => CreateClient(new() { AllowAutoRedirect = false });

    public async Task<(Actor Actor, HttpClient Client)> AddUserAsync(Role role)
    {
        var name = $"{role}-{Guid.NewGuid():N}";
        var id = await Get<AccountStore>().AddAsync(name, Password, role);
        var client = Browser();
        Assert.Equal(
            HttpStatusCode.Found,
            (await PostAsync(client, "/sign-in", ("name", name), ("password", Password))).StatusCode
        );
        return (new(name, role, id), client);
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        StoreFolder.Delete(folder.FullName);
        GC.SuppressFinalize(this);
    }

    protected override void ConfigureWebHost(IWebHostBuilder builder)
    {
        builder
            .UseEnvironment("Production")
            .UseSetting("Storage:Directory", folder.FullName)
            .UseSetting("Storage:LoadSamples", "false");
        builder.ConfigureServices(services =>
            services.Configure<PasswordHasherOptions>(hashing => hashing.IterationCount = 100)
        );
        foreach (var setting in settings.Select(setting => setting.Split('=', 2)))
        {
            builder.UseSetting(setting[0], setting[1]);
        }
    }
}

public sealed class TeamServer() : AccessServer(Everywhere, "Access:SignInsPerMinute=1000");

[CollectionDefinition(nameof(TeamServer))]
public sealed class TeamServerUsers : ICollectionFixture<TeamServer>;
