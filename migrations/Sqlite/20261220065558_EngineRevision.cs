using Microsoft.EntityFrameworkCore.Migrations;

#nullable disable

namespace PricingDashboard.Migrations.Sqlite.Migrations
{
    /// <inheritdoc />
    public partial class EngineRevision : Migration
    {
        /// <inheritdoc />
        protected override void Up(MigrationBuilder migrationBuilder)
        {
            // Blobs come last in each row, so that a list never reads past one.
            migrationBuilder.AddColumn<int>(
                name: "EngineRevision",
                table: "Runs",
                type: "INTEGER",
                nullable: false,
                defaultValue: 1);

            migrationBuilder.AddColumn<byte[]>(
                name: "UnsecuredOutages",
                table: "Runs",
                type: "BLOB",
                nullable: true);

            migrationBuilder.AddColumn<byte[]>(
                name: "Adders",
                table: "Runs",
                type: "BLOB",
                nullable: true);
        }

        /// <inheritdoc />
        protected override void Down(MigrationBuilder migrationBuilder)
        {
            migrationBuilder.DropColumn(
                name: "Adders",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "EngineRevision",
                table: "Runs");

            migrationBuilder.DropColumn(
                name: "UnsecuredOutages",
                table: "Runs");
        }
    }
}
