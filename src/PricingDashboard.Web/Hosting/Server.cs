using System.Globalization;
using Microsoft.AspNetCore.Components.Server;
using PricingDashboard.Formats.Input;
using PricingDashboard.Storage;

namespace PricingDashboard.Web.Hosting;

/// <summary>
/// A host that behaves alike from source and published, in any environment and from any working directory.
/// </summary>
internal static class Server
{
    public const string DefaultAddress = "http://127.0.0.1:5080";

    // Otherwise the host watches every file beside the program.
    private const string ReadOnce = "--hostBuilder:reloadConfigOnChange=false";

    public static WebApplicationBuilder CreateBuilder(string[] args)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions { Args = [ReadOnce, .. args], ContentRootPath = AppContext.BaseDirectory }
        );
        Configure(builder, args);
        builder.Services.AddMonitoring();
        builder.Services.Configure<CircuitOptions>(circuits =>
            circuits.DisconnectedCircuitRetentionPeriod = TimeSpan.FromMinutes(1)
        );

        // Without this, assets are found from source only in Development.
        builder.WebHost.UseStaticWebAssets();

        // Not a default in appsettings.json, where it would beat ASPNETCORE_URLS.
        string[] addressKeys =
        [
            WebHostDefaults.ServerUrlsKey,
            WebHostDefaults.HttpPortsKey,
            WebHostDefaults.HttpsPortsKey,
        ];
        if (
            addressKeys.All(key => string.IsNullOrEmpty(builder.Configuration[key]))
            && !builder.Configuration.GetSection("Kestrel:Endpoints").Exists()
        )
        {
            builder.WebHost.UseUrls(DefaultAddress);
        }

        return builder;
    }

    /// <summary>The same settings and stores, without a web server.</summary>
    public static HostApplicationBuilder CreateCommandBuilder(string[] args)
    {
        var builder = Host.CreateApplicationBuilder(
            new HostApplicationBuilderSettings
            {
                Args = [ReadOnce, .. args],
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        Configure(builder, args);
        return builder;
    }

    public static async Task ServeAsync(this WebApplication app)
    {
        await using (app)
        {
            try
            {
                await app.StartAsync();
            }
            catch
            {
                // Or the background services, which start before the listener, would report their end as a fault of
                // their own.
                await app.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                throw;
            }

            await app.WaitForShutdownAsync();
        }
    }

    private static void Configure(IHostApplicationBuilder builder, string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.DefaultThreadCurrentUICulture =
            CultureInfo.InvariantCulture;
        Settings.Load(builder.Configuration, args);
        builder.Services.AddSystemd().AddHostedService<IdleMemory>();
        builder.AddLogs();
        builder.Services.AddStorage(provider => StorageSettings(provider.GetRequiredService<IConfiguration>()));
    }

    private static StorageOptions StorageSettings(IConfiguration configuration)
    {
        var options = configuration.GetSection("Storage").Get<StorageOptions>() ?? new();
        var limits = configuration.GetSection("Limits").Get<InputLimits>() ?? new();
        return options with
        {
            Directory = Path.GetFullPath(options.Directory),
            Workers = Math.Max(1, options.Workers),
            Limits = limits,
        };
    }
}
