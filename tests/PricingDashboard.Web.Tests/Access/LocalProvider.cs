using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace PricingDashboard.Web.Tests.Access;

/// <summary>
/// A small OpenID Connect provider on loopback: discovery, keys, and the code flow with PKCE and a client secret.
/// </summary>
internal sealed class LocalProvider : IAsyncDisposable
{
    public const string ClientId = "dashboard";
    public const string Secret = "test-secret";

    private readonly RSA key = RSA.Create(2048);
    private readonly Dictionary<string, (string Nonce, string Challenge)> codes = [];
    private readonly WebApplication app;

    public LocalProvider()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        builder.Services.AddRoutingCore();
        app = builder.Build();
        app.MapGet("/.well-known/openid-configuration", Configuration);
        app.MapGet("/keys", Keys);
        app.MapGet("/authorize", Authorize);
        app.MapPost("/token", RedeemAsync);
    }

    public string Address => app.Urls.Single();

    /// <summary>What it says of whoever signs in next.</summary>
    public Dictionary<string, object> Claims { get; set; } = [];

    private RSAParameters Public => key.ExportParameters(includePrivateParameters: false);

    public Task StartAsync() => app.StartAsync();

    private Dictionary<string, string> Configuration() =>
        new()
        {
            ["issuer"] = Address,
            ["authorization_endpoint"] = $"{Address}/authorize",
            ["token_endpoint"] = $"{Address}/token",
            ["jwks_uri"] = $"{Address}/keys",
        };

    private object Keys() =>
        new
        {
            keys = new[]
            {
                new
                {
                    kty = "RSA",
                    kid = "one",
                    n = Encode(Public.Modulus),
                    e = Encode(Public.Exponent),
                },
            },
        };

    public async ValueTask DisposeAsync()
    {
        await app.DisposeAsync();
        key.Dispose();
    }

    private static string Encode(byte[]? bytes) => Base64Url.EncodeToString(bytes);

    private IResult Authorize(HttpRequest request)
    {
        var asked = request.Query;
        var code = Guid.NewGuid().ToString("N");
        codes[code] = ($"{asked["nonce"]}", $"{asked["code_challenge"]}");
        return Results.Redirect($"{asked["redirect_uri"]}?code={code}&state={asked["state"]}");
    }

    private async Task<IResult> RedeemAsync(HttpRequest request)
    {
        var form = await request.ReadFormAsync();
        if (
            !codes.Remove($"{form["code"]}", out var issued)
            || form["client_secret"] != Secret
            || Encode(SHA256.HashData(Encoding.ASCII.GetBytes($"{form["code_verifier"]}"))) != issued.Challenge
        )
        {
            return Results.BadRequest(new { error = "invalid_grant" });
        }

        var claims = new Dictionary<string, object>(Claims);
        claims.TryAdd("aud", ClientId);
        claims.TryAdd("nonce", issued.Nonce);
        var signing = new SigningCredentials(new RsaSecurityKey(key) { KeyId = "one" }, SecurityAlgorithms.RsaSha256);
        var token = new JsonWebTokenHandler().CreateToken(
            new SecurityTokenDescriptor
            {
                Issuer = Address,
                Claims = claims,
                SigningCredentials = signing,
            }
        );
        return Results.Json(
            new
            {
                id_token = token,
                access_token = "unused",
                token_type = "Bearer",
            }
        );
    }
}
