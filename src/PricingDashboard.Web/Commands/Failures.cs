using System.Data.Common;
using System.Net.Sockets;
using Microsoft.AspNetCore.Connections;
using Microsoft.Extensions.Options;
using PricingDashboard.Engine;

namespace PricingDashboard.Web.Commands;

internal static class Failures
{
    /// <summary>What to tell the operator, or null for a fault of the program, which keeps its stack trace.</summary>
    public static string? Explain(Exception failure) =>
        failure switch
        {
            CommandException or InputException or OptionsValidationException => failure.Message,
            IOException { InnerException: AddressInUseException } =>
                $"{failure.Message} Stop the program that has the port, or choose another with --urls.",
            IOException or UnauthorizedAccessException => failure.Message,
            SocketException => $"Cannot listen at the address in --urls: {failure.Message}.",
            DbException => $"The database cannot be used: {failure.Message}",
            InvalidOperationException { Source: "Microsoft.AspNetCore.Server.Kestrel.Core" } =>
                $"Cannot listen: {failure.Message}",
            { InnerException: DbException cause } => Explain(cause),
            _ => null,
        };
}
