/** The Prisma schema that the shared suite runs on: awkward names, every column type, every kind of relation. */
export function fixtureSchema(provider) {
  const only = (texts) => texts[provider] ?? "";
  const micro = only({ postgresql: "@db.Timestamp(6)", mysql: "@db.DateTime(6)" });
  return `
datasource db {
  provider = "${provider}"
}

generator client {
  provider = "prisma-client"
  output   = "./prisma"
}

generator pothos {
  provider     = "prisma-pothos-types"
  clientOutput = "./prisma"
  output       = "./pothos.ts"
}

generator seekline {
  provider = "tsx src/generator/main.ts"
  output   = "."
}

enum Level {
  LOW  @map("low")
  HIGH
  MID  @map("mid level")

  @@map("level kind")
}

model Item {
  id    Int       @id
  a     Int?
  b     Int?      @map("order")
  rank  Int       @default(0)
  name  String?   @map("Full Name")
  exact String?
  body  String?   ${only({ mysql: "@db.Text" })}
  flag  Boolean?
  level Level?
  big   BigInt?
  price Decimal?
  ratio Float?
  at    DateTime? ${micro}
  blob  Bytes?
  doc   Json?
${only({
  postgresql: `
  zoned  DateTime? @db.Timestamptz(6)
  day    DateTime? @db.Date
  clock  DateTime? @db.Time(6)
  single Float?    @db.Real
  small  Int?      @db.SmallInt
  uuid   String?   @db.Uuid
  fixed  String?   @db.Char(4)
  host   String?   @db.Inet
  cash   Decimal?  @db.Money
  tags   String[]
  nums   Int[]
  levels Level[]`,
  mysql: `
  zoned  DateTime? @db.Timestamp(6)
  day    DateTime? @db.Date
  clock  DateTime? @db.Time(6)
  single Float?    @db.Float
  small  Int?      @db.SmallInt
  count  Int?      @db.UnsignedInt
  huge   BigInt?   @db.UnsignedBigInt
  fixed  String?   @db.Char(4)
  bit    Boolean?  @db.Bit(1)`,
})}

  @@index([a, id])
  @@map("Item List")
}

model Pair {
  left  Int
  right String
  value Int?
  notes Note[]

  @@id([left, right])
}

model Note {
  id        Int     @id
  text      String?
  pairLeft  Int?
  pairRight String?
  pair      Pair?   @relation(fields: [pairLeft, pairRight], references: [left, right])
}

model Reading {
  sensor Int
  at     DateTime ${only({ postgresql: "@db.Timestamptz(6)", mysql: "@db.DateTime(6)" })}
  value  Int

  @@id([sensor, at])
}

model Code {
  alias String? @unique
  code  String  @unique
  value Int
}

model Team {
  id      Int      @id
  tenant  Int      @default(1)
  name    String?
  members Member[]
}

model Member {
  id        Int           @id
  tenant    Int           @default(1)
  name      String
  email     String?
  age       Int?
  teamId    Int?          @map("team_id")
  team      Team?         @relation(fields: [teamId], references: [id])
  bossId    Int?
  boss      Member?       @relation("Boss", fields: [bossId], references: [id])
  staff     Member[]      @relation("Boss")
  profile   Profile?
  tasks     Task[]
  skills    Skill[]
  follows   Member[]      @relation("Follows")
  followers Member[]      @relation("Follows")
  badges    MemberBadge[]
  awards    Award[]

  @@index([teamId, id])
}

model Profile {
  id       Int     @id
  bio      String?
  memberId Int     @unique
  member   Member  @relation(fields: [memberId], references: [id])
}

model Task {
  id       Int       @id
  tenant   Int       @default(1)
  title    String
  points   Int?
  cost     Decimal?
  weight   Float?
  due      DateTime?
  memberId Int
  member   Member    @relation(fields: [memberId], references: [id])

  @@index([memberId, id])
}

model Skill {
  id      Int      @id
  tenant  Int      @default(1)
  name    String
  members Member[]
}

model Badge {
  id      Int           @id
  name    String
  holders MemberBadge[]
  awards  Award[]
}

model MemberBadge {
  memberId  Int
  badgeId   Int
  tenant    Int      @default(1)
  awardedAt DateTime
  member    Member   @relation(fields: [memberId], references: [id])
  badge     Badge    @relation(fields: [badgeId], references: [id])

  @@id([memberId, badgeId])
}

model Award {
  id       Int    @id
  memberId Int
  badgeId  Int
  year     Int?
  member   Member @relation(fields: [memberId], references: [id])
  badge    Badge  @relation(fields: [badgeId], references: [id])
}

model Shelf {
  id      Int     @id
  entries Entry[]
}

model Entry {
  id      Int   @id
  five    Int
  maybe   Int?
  score   Int
  level   Level
  shelfId Int
  shelf   Shelf @relation(fields: [shelfId], references: [id])

  @@index([five, id])
  @@index([maybe, id])
  @@index([level, id])
  @@index([five, score(sort: Desc), id(sort: Desc)])
  @@index([shelfId, id])
}
`;
}
